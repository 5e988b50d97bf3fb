package dev.xsr.providers.sync;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Source;
import dev.xsr.core.health.Trouble;
import dev.xsr.core.secrets.Secret;
import dev.xsr.core.secrets.Secrets;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import dev.xsr.providers.client.Account;
import dev.xsr.providers.client.Call;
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
  static final String NAME = "webhook";

  private static final String ROUTE = "/webhooks";
  private static final String SEE_STATUS = "; 'xsr status' shows why deliveries are refused";

  /** All that is a post or its deletion, since the account may have monitors made by hand too. */
  private static final List<String> EVENTS =
      Stream.of(
              "new reply quote retweet media link poll mention hashtag longform deleted".split(" "))
          .map(kind -> "tweet." + kind)
          .toList();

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
    Key key = key(customerId, source);
    Optional<Made> made = state.get(key, Made.class).map(Versioned::value);
    List<Step> steps = new ArrayList<>();
    Step present = null;
    for (JsonNode hook : xquik.list(ROUTE, "webhooks")) {
      String id = hook.path("id").asText();
      String address = hook.path("url").asText();
      boolean ours = made.filter(own -> id.equals(own.id())).isPresent();
      // Xquik goes on listing a deleted webhook, as inactive.
      if (!isActive(hook) && !(ours && address.equals(url))) {
        continue;
      }
      boolean orphan =
          made.filter(own -> own.id() == null && own.url().equals(address)).isPresent();
      if (orphan || (ours && !address.equals(url))) {
        steps.add(
            new Step(
                Step.Action.REMOVE,
                NAME,
                address,
                () -> xquik.client().retrying(xquik.write("DELETE", ROUTE + "/{id}", id, null))));
      } else if (ours && isStalled(hook)) {
        present = resume(hook, xquik);
      } else if (ours) {
        present = made.orElseThrow().tested() ? Step.keep(NAME, url) : test(key, url, xquik);
      } else if (address.equals(url) && present == null) {
        present =
            secrets.find(customerId, source.id()).isPresent()
                ? (isStalled(hook) ? resume(hook, xquik) : Step.keep(NAME, url))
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

  /** The source that gets a webhook. */
  static Optional<Source> sourceOf(Customer customer) {
    return customer.sources().stream()
        .filter(own -> own.scheme() == Source.Scheme.XQUIK)
        .findFirst();
  }

  static String path(String customerId, Source source) {
    return "/webhooks/" + customerId + "/" + source.id();
  }

  /** The customer's webhooks that Xquik is not delivering to. */
  static List<Trouble> troubles(Customer customer, Account xquik, StateStore state) {
    Optional<Source> source = sourceOf(customer);
    if (source.isEmpty()) {
      return List.of();
    }
    Optional<String> own =
        state.get(key(customer.id(), source.get()), Made.class).map(made -> made.value().id());
    String path = path(customer.id(), source.get());
    return xquik.list(ROUTE, "webhooks").stream()
        .filter(
            hook ->
                own.filter(hook.path("id").asText()::equals).isPresent()
                    || (isActive(hook) && hook.path("url").asText().endsWith(path)))
        .filter(Webhooks::isStalled)
        .map(
            hook ->
                new Trouble(
                    "webhook_stalled",
                    source.get().id(),
                    Trouble.Severity.FAILING,
                    "Xquik's webhook " + stall(hook) + ".",
                    "Mend what refused its deliveries, then run 'xsr sync "
                        + customer.id()
                        + " --yes'."))
        .toList();
  }

  private static boolean isActive(JsonNode hook) {
    return hook.path("isActive").asBoolean(true);
  }

  private static boolean isStalled(JsonNode hook) {
    return !isActive(hook) || !hook.path("deliveryStatus").asText("active").equals("active");
  }

  private static String stall(JsonNode hook) {
    int failures = hook.path("consecutiveFailures").asInt();
    return "has the status "
        + hook.path("deliveryStatus").asText("paused")
        + (failures == 0 ? "" : ", after " + failures + " failed deliveries");
  }

  /** Xquik sends a test first, and then all that waits. */
  private static Step resume(JsonNode hook, Account xquik) {
    Call call = xquik.write("POST", ROUTE + "/{id}/resume", hook.path("id").asText(), null);
    return new Step(
            Step.Action.RESUME, NAME, hook.path("url").asText(), () -> deliverTest(xquik, call))
        .noting("it " + stall(hook));
  }

  /** A test that fails comes back under 200, or from a resume under 400. */
  private static void deliverTest(Account xquik, Call call) {
    JsonNode result;
    try {
      result = xquik.fetch(call);
    } catch (ProviderException e) {
      throw e.status() == 400 ? new ProviderException("the test delivery failed" + SEE_STATUS) : e;
    }
    if (!result.path("success").asBoolean()) {
      throw new ProviderException(
          "the test delivery failed with status " + result.path("statusCode").asInt() + SEE_STATUS);
    }
  }

  private static Key key(String customerId, Source source) {
    return Key.of("sync#" + customerId, source.id());
  }

  private void create(String customerId, Key key, String url, Account xquik) {
    state.put(key, new Made(url, null, false));
    Outcome outcome =
        xquik
            .client()
            .once(xquik.write("POST", ROUTE, "", Map.of("url", url, "eventTypes", EVENTS)));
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
          deliverTest(xquik, xquik.write("POST", ROUTE + "/{id}/test", id, null));
          state.put(key, new Made(url, id, true));
        });
  }
}
