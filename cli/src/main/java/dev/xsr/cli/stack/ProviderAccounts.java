package dev.xsr.cli.stack;

import dev.xsr.aws.Services;
import dev.xsr.aws.wiring.HandOffs;
import dev.xsr.core.Internal;
import dev.xsr.providers.client.Accounts;
import dev.xsr.providers.stream.Streams;
import java.time.Duration;
import java.util.function.Consumer;

/** Wires the customers' provider accounts for a command. */
public final class ProviderAccounts {
  private ProviderAccounts() {}

  public static Accounts of(Services services) {
    return new Accounts(
        services::secrets, services.environment()::find, services.state(), services.clock());
  }

  /** What their streams are held with. */
  @Internal
  public static Streams streams(Services services, Duration silence, Consumer<String> log) {
    return new Streams(
        services.customers(),
        of(services),
        services.state(),
        services.queue("matches"),
        HandOffs.alerts(services),
        services.clock(),
        time -> Thread.sleep(time.toMillis()),
        silence,
        log);
  }
}
