package dev.xsr.cli.testing;

import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Removes a test class's customers after it, so that later drains do not visit them all. */
public final class RetireCustomers implements AfterAllCallback {
  static final Queue<String> ADDED = new ConcurrentLinkedQueue<>();

  @Override
  public void afterAll(ExtensionContext context) {
    if (!ADDED.isEmpty()) {
      TestStack.awaitClassified();
      StateStore state = TestStack.stack().services().state();
      while (!ADDED.isEmpty()) {
        state.delete(Key.of("customers", ADDED.remove()));
      }
    }
  }
}
