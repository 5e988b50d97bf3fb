package dev.xsr.providers.stream;

import dev.xsr.core.Internal;
import dev.xsr.providers.client.ProviderException;
import java.time.Duration;

/** A provider's stream, on its way into the matches queue. */
@Internal
public interface HeldStream {
  /**
   * Queues what arrives until the thread is interrupted.
   *
   * @throws ProviderException on a refusal that connecting again cannot mend
   */
  void hold() throws InterruptedException;

  /**
   * Queues what it still holds, for up to {@code patience} (zero: no limit).
   *
   * @return how many lines are lost
   */
  int finish(Duration patience) throws InterruptedException;

  Forwarder.Totals totals();
}
