package dev.xsr.cli.commands;

import dev.xsr.aws.Services;
import dev.xsr.cli.auth.Callback;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.core.customers.Customer;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.client.ProviderClient;
import dev.xsr.providers.replying.XGrant;
import dev.xsr.providers.replying.XGrants;
import dev.xsr.providers.replying.XOAuth;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code xsr auth}. */
@Command(
    name = "auth",
    description = "Signs in to a provider, so that approved replies can be published.",
    subcommands = AuthCommand.SignInToX.class)
public final class AuthCommand {
  @Command(
      name = "x",
      description =
          "Signs the replying account in to X, with OAuth 2.0 and PKCE. For a confidential app, first set the secret x-client-secret.")
  static final class SignInToX extends Subcommand {
    @Parameters(paramLabel = "CUSTOMER", description = "The customer's id.")
    private String customerId;

    @Option(
        names = "--client-id",
        required = true,
        paramLabel = "ID",
        description = "The OAuth 2.0 client id of your X app.")
    private String clientId;

    @Option(
        names = "--port",
        paramLabel = "N",
        description =
            "The port in the app's callback address, http://127.0.0.1:N/callback (default: ${DEFAULT-VALUE}).")
    private int port = 8976;

    @Mixin private StackOptions options;

    @Override
    public Integer call() throws IOException {
      Stack stack = options.connect();
      Customer customer = stack.customer(customerId);
      Services services = stack.services();
      XOAuth oauth =
          new XOAuth(
              new ProviderClient(services.state(), services.clock()),
              services.secrets(),
              Provider.X.baseUrl(services.environment()::find),
              services.clock());
      XGrant grant;
      try (Callback callback = new Callback(port)) {
        XOAuth.Attempt attempt = XOAuth.Attempt.start(clientId, callback.address());
        CompletableFuture<String> code = callback.code(attempt.state());
        err()
            .println(
                "In a browser on this machine that is signed in as the replying account, open:");
        out().println(attempt.authorizeUrl());
        out().flush();
        grant = oauth.finish(customerId, attempt, Callback.await(code));
      }
      String wanted = customer.replyingAccount().orElse(grant.username());
      if (!wanted.equalsIgnoreCase(grant.username())) {
        throw new IllegalArgumentException(
            "@"
                + grant.username()
                + " signed in, but "
                + customerId
                + " replies as @"
                + wanted
                + "; nothing was stored");
      }
      new XGrants(oauth, services.secrets(), services.state(), services.clock())
          .save(customerId, grant);
      err()
          .println(
              "Approved replies of "
                  + customerId
                  + " can now be posted as @"
                  + grant.username()
                  + ".");
      return 0;
    }
  }
}
