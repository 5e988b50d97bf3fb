package dev.xsr.cli.ingest;

import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.providers.client.Provider;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Xquik's webhooks and monitors on loopback, for tests of other packages. */
public final class LoopbackXquik implements AutoCloseable {
  private final FakeProvider provider = new FakeProvider(new DocumentedXquik()::answer);

  /** Stores the customer's key, by which the shared stack's calls come here. */
  public LoopbackXquik serving(TestCustomer customer) {
    provider.serving(customer, Provider.XQUIK);
    return this;
  }

  /** From now on, answers every change with this status and these headers. */
  public void refuseChanges(int status, Map<String, String> headers) {
    Function<FakeProvider.Request, FakeProvider.Reply> usual = provider.answer;
    provider.answer =
        request ->
            request.route().startsWith("GET")
                ? usual.apply(request)
                : new FakeProvider.Reply(status, headers, Map.of());
  }

  public String url() {
    return provider.url();
  }

  /** The method and path of each call that changed something. */
  public List<String> writes() {
    return provider.writes();
  }

  @Override
  public void close() {
    provider.close();
  }
}
