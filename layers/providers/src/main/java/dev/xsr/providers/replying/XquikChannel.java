package dev.xsr.providers.replying;

import dev.xsr.core.json.Json;
import dev.xsr.core.replies.ReplyChannel;
import dev.xsr.providers.client.Call;
import dev.xsr.providers.client.Outcome;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.client.ProviderClient;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;

/**
 * Replies through Xquik, which stores an action for each key. Repeating a request under its key
 * gives the first answer again and sends nothing, so only polling shows what became of an action.
 */
final class XquikChannel implements ReplyChannel {
  /** Polling ends before other workers would take the attempt for a crash. */
  private static final Duration POLL_FOR = Duration.ofSeconds(15);

  private static final int MAX_POLLS = 10;

  private static final List<String> REFUSALS =
      List.of(
          "x_reply_not_allowed", "x_reply_target_unavailable", "x_target_not_found", "x_rejected");

  private final ProviderClient client;
  private final String baseUrl;
  private final String customerId;
  private final Map<String, String> credentials;
  private final Clock clock;

  XquikChannel(
      ProviderClient client, String baseUrl, String customerId, String apiKey, Clock clock) {
    this.clock = clock;
    this.client = client;
    this.baseUrl = baseUrl;
    this.customerId = customerId;
    this.credentials = Provider.XQUIK.credentials(apiKey);
  }

  @Override
  public Result post(Submission reply) {
    Call call = submission(reply);
    Outcome outcome = client.once(call);
    return WriteAction.in(call, outcome)
        .map(this::follow)
        .orElseGet(
            () ->
                errorOf(outcome).equals(WriteAction.DUPLICATE)
                    ? new Unknown(outcome.reason())
                    : Failures.of(outcome));
  }

  @Override
  public Result settle(Submission reply) {
    String actionId = reply.actionId();
    Call call = actionId == null ? submission(reply) : status(actionId);
    Outcome outcome = client.once(call);
    // Only a refusal of the reply itself speaks for the first attempt too; one of the key does not.
    return WriteAction.in(call, outcome)
        .map(this::follow)
        .orElseGet(
            () ->
                REFUSALS.contains(errorOf(outcome))
                    ? new Refused(outcome.reason())
                    : new Unknown(outcome.reason()));
  }

  private Call submission(Submission reply) {
    Map<String, String> headers = new HashMap<>(credentials);
    headers.put("Idempotency-Key", reply.key());
    return Call.post(
        customerId,
        "Xquik POST /x/tweets",
        URI.create(baseUrl + "/x/tweets"),
        headers,
        Json.write(
            new TreeMap<>(
                Map.of(
                    "account",
                    reply.account(),
                    "text",
                    reply.text(),
                    "reply_to_tweet_id",
                    reply.inReplyTo()))));
  }

  // The address is built from the action's id, so that no answer can send the key elsewhere.
  private Call status(String actionId) {
    return Call.get(
            customerId,
            "Xquik GET /x/write-actions/:id",
            URI.create(baseUrl + "/x/write-actions/" + actionId),
            credentials)
        .within(Duration.ofSeconds(8));
  }

  private Result follow(WriteAction first) {
    String id = first.id();
    long deadline = System.nanoTime() + POLL_FOR.toNanos();
    WriteAction action = first;
    for (int polls = 0; id != null && action.isActive() && polls < MAX_POLLS; polls++) {
      long wait = action.pollAfter().toNanos();
      if (deadline - System.nanoTime() < wait) {
        break;
      }
      LockSupport.parkNanos(wait);
      Call call = status(id);
      action = WriteAction.in(call, client.once(call)).orElse(action);
    }
    return action.result(clock.instant());
  }

  private static String errorOf(Outcome outcome) {
    return outcome instanceof Outcome.Answered answered ? WriteAction.errorOf(answered.json()) : "";
  }
}
