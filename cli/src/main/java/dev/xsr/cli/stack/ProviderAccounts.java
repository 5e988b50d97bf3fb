package dev.xsr.cli.stack;

import dev.xsr.aws.Services;
import dev.xsr.providers.client.Accounts;

/** Wires the customers' provider accounts for a command. */
public final class ProviderAccounts {
  private ProviderAccounts() {}

  public static Accounts of(Services services) {
    return new Accounts(
        services::secrets, services.environment()::find, services.state(), services.clock());
  }
}
