package dev.xsr.providers.sync;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.customers.Source;
import dev.xsr.core.secrets.Secret;
import dev.xsr.core.secrets.Secrets;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import dev.xsr.providers.client.Account;
import dev.xsr.providers.client.Outcome;
import dev.xsr.providers.client.ProviderException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plans the Xquik webhook of a source. Xquik shows a webhook's secret once, so each stage is noted
 * before the next begins: a later run can then tell a webhook whose secret was lost in a crash,
 * which it replaces, from one that someone else made, which it leaves alone.
 */
public final class Webhooks {
  private static final String ROUTE = "/webhooks";
  private static final String NAME = "webhook";

  /**
   * What we made for a source.
   *
   * @param id null until its secret is stored
   */
  private record Made(String url, @Nullable String id, boolean tested) {}

  private final StateStore state;
  private final Secrets secrets;
  private final Runnable secretChanged;

  /** {@code secretChanged} returns once the webhook function will use a newly stored secret. */
  public Webhooks(StateStore state, Secrets secrets, Runnable secretChanged) {
    this.state = state;
    this.secrets = secrets;
    this.secretChanged = secretChanged;
  }

  /** The steps after which Xquik delivers to {@code url}, signed with the source's secret. */
  public List<Step> plan(String customerId, Source source, String url, Account xquik) {
    Key key = Key.of("sync#" + customerId, source.id());
    Optional<Made> made = state.get(key, Made.class).map(Versioned::value);
    List<Step> steps = new ArrayList<>();
    Step present = null;
    for (JsonNode hook : xquik.list(ROUTE, "webhooks")) {
      if (!hook.path("isActive").asBoolean(true)) {
        continue;
      }
      String id = hook.path("id").asText();
      String address = hook.path("url").asText();
      boolean ours = made.filter(own -> id.equals(own.id())).isPresent();
      boolean orphan =
          made.filter(own -> own.id() == null && own.url().equals(address)).isPresent();
      if (orphan || (ours && !address.equals(url))) {
        steps.add(
            new Step(
                Step.Action.REMOVE,
                NAME,
                address,
                () -> xquik.client().retrying(xquik.write("DELETE", ROUTE + "/{id}", id, null))));
      } else if (ours) {
        present = made.orElseThrow().tested() ? Step.keep(NAME, url) : test(key, url, xquik);
      } else if (address.equals(url) && present == null) {
        present =
            secrets.find(customerId, source.id()).isPresent()
                ? Step.keep(NAME, url)
                : Step.skip(
                    NAME,
                    "webhook "
                        + id
                        + " has this address and is not ours: store its secret with 'xsr secret set "
                        + customerId
                        + " "
                        + source.id()
                        + "'");
      }
    }
    if (present != null) {
      steps.add(present);
    } else {
      steps.add(new Step(Step.Action.ADD, NAME, url, () -> create(customerId, key, url, xquik)));
      steps.add(test(key, url, xquik));
    }
    return steps;
  }

  private void create(String customerId, Key key, String url, Account xquik) {
    state.put(key, new Made(url, null, false));
    List<String> types =
        Stream.concat(Monitors.POST_EVENTS.stream(), Stream.of("tweet.deleted")).toList();
    Outcome outcome =
        xquik
            .client()
            .once(xquik.write("POST", ROUTE, "", Map.of("url", url, "eventTypes", types)));
    if (!(outcome instanceof Outcome.Answered answer && answer.ok())) {
      if (outcome instanceof Outcome.NotSent
          || (outcome instanceof Outcome.Answered refused && refused.status() < 500)) {
        state.delete(key); // None was made, so one found there later is someone else's.
      }
      throw new ProviderException(outcome);
    }
    String id = answer.json().path("id").asText("");
    String secret = answer.json().path("secret").asText("");
    if (id.isEmpty() || secret.isEmpty()) {
      throw new ProviderException("Xquik made the webhook but sent no id or secret");
    }
    secrets.set(customerId, key.name(), secret, Secret.GRACE);
    state.put(key, new Made(url, id, false));
    secretChanged.run();
  }

  private Step test(Key key, String url, Account xquik) {
    return new Step(
        Step.Action.TEST,
        NAME,
        url,
        () -> {
          String id = requireNonNull(state.get(key, Made.class).orElseThrow().value().id());
          JsonNode result = xquik.fetch(xquik.write("POST", ROUTE + "/{id}/test", id, null));
          if (!result.path("success").asBoolean()) {
            throw new ProviderException(
                "the test delivery failed with status "
                    + result.path("statusCode").asInt()
                    + "; 'xsr status' shows why deliveries are refused");
          }
          state.put(key, new Made(url, id, true));
        });
  }
}
