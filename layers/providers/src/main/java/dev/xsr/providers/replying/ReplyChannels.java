package dev.xsr.providers.replying;

import dev.xsr.core.customers.Replies;
import dev.xsr.core.replies.NoCredentialsException;
import dev.xsr.core.replies.ReplyChannel;
import dev.xsr.core.secrets.Secret;
import dev.xsr.core.secrets.Secrets;
import dev.xsr.core.state.StateStore;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.client.ProviderClient;
import java.time.Clock;
import java.util.Optional;
import java.util.function.Function;

/** Opens the channel that a customer's settings name, with that customer's credentials. */
public final class ReplyChannels implements ReplyChannel.Opener {
  private final ProviderClient client;
  private final Secrets secrets;
  private final Function<String, Optional<String>> environment;
  private final XGrants grants;
  private final Clock clock;

  public ReplyChannels(
      Secrets secrets,
      StateStore state,
      Function<String, Optional<String>> environment,
      Clock clock) {
    this.client = new ProviderClient(state, clock);
    this.secrets = secrets;
    this.environment = environment;
    this.grants =
        new XGrants(
            new XOAuth(client, secrets, Provider.X.baseUrl(environment), clock),
            secrets,
            state,
            clock);
    this.clock = clock;
  }

  @Override
  public ReplyChannel open(String customerId, Replies.Via via) {
    if (via == Replies.Via.X) {
      return new XChannel(client, Provider.X.baseUrl(environment), customerId, grants, clock);
    }
    String name = Provider.XQUIK.secretName();
    Secret key =
        secrets
            .latest(customerId, name)
            .orElseThrow(
                () ->
                    new NoCredentialsException(
                        "there is no Xquik key; run 'xsr secret set "
                            + customerId
                            + " "
                            + name
                            + "'"));
    return new XquikChannel(
        client, Provider.XQUIK.baseUrl(environment), customerId, key.value(), clock);
  }
}
