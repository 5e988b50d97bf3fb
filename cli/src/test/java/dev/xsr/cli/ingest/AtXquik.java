package dev.xsr.cli.ingest;

import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.providers.client.Provider;
import org.junit.jupiter.api.AfterEach;

/** A customer whose key leads to an Xquik of its own. */
abstract class AtXquik {
  final TestCustomer customer;
  final DocumentedXquik xquik = new DocumentedXquik();
  final FakeProvider provider = new FakeProvider(xquik::answer);

  AtXquik(String settings) {
    customer = new TestCustomer(settings);
    provider.serving(customer, Provider.XQUIK);
  }

  @AfterEach
  void stop() {
    provider.close();
  }
}
