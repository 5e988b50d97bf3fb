package dev.xsr.cli.local;

import dev.xsr.aws.Services;
import dev.xsr.cli.stack.ProviderAccounts;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.stream.StreamKeeper;
import dev.xsr.providers.stream.Streams;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds the streams that customers name under {@code stream.via}, while the local stack runs. */
final class LocalStreams {
  private static final Logger LOG = LoggerFactory.getLogger(LocalStreams.class);

  private LocalStreams() {}

  static StreamKeeper start(Services services) {
    StreamKeeper keeper =
        new StreamKeeper(
            ProviderAccounts.streams(
                services, Streams.SILENCE, message -> LOG.info("stream: {}", message)),
            customer -> Optional.ofNullable(customer.stream().via()).map(Provider::of));
    Thread thread = new Thread(() -> keep(keeper), "streams");
    thread.setDaemon(true);
    thread.start();
    return keeper;
  }

  private static void keep(StreamKeeper keeper) {
    try {
      keeper.keep(false);
    } catch (InterruptedException e) {
      keeper.close();
    }
  }
}
