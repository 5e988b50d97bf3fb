package dev.xsr.providers.replying;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.posts.Post;
import dev.xsr.core.replies.ReplyChannel;
import dev.xsr.core.text.Cut;
import dev.xsr.providers.client.Call;
import dev.xsr.providers.client.Outcome;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Xquik's record of one write. It can come under any HTTP status, and only its own fields say
 * whether the reply is on X and whether another attempt is safe.
 */
final class WriteAction {
  /** Says that X has the reply already, however the rest of the answer reads. */
  static final String DUPLICATE = "x_duplicate_action";

  private static final Duration LONGEST_WAIT = Duration.ofDays(1);

  private final Call call;
  private final Outcome.Answered answer;
  private final JsonNode json;

  private WriteAction(Call call, Outcome.Answered answer) {
    this.call = call;
    this.answer = answer;
    this.json = answer.json();
  }

  /** The action in an answer. Xquik's refusals of a key or a request hold none. */
  static Optional<WriteAction> in(Call call, Outcome outcome) {
    return outcome instanceof Outcome.Answered answer
            && (answer.ok() || answer.json().has("terminal") || answer.json().has("safeToRetry"))
        ? Optional.of(new WriteAction(call, answer))
        : Optional.empty();
  }

  /** The code of an answer's error, in either of Xquik's two forms; empty if it has none. */
  static String errorOf(JsonNode answer) {
    return answer.at("/error/code").asText(answer.path("error").asText(""));
  }

  /** Its id, if that is fit to be part of an address. */
  @Nullable String id() {
    String id = json.path("writeActionId").asText(json.path("id").asText());
    return Post.isId(id) ? id : null;
  }

  boolean isActive() {
    return !json.path("terminal").asBoolean(answer.status() != 202);
  }

  Duration pollAfter() {
    return Duration.ofMillis(
        Math.max(100, Math.min(json.path("pollAfterMs").asLong(1000), 60_000)));
  }

  /** What it says of the reply. */
  ReplyChannel.Result result(Instant now) {
    if (isActive()) {
      return unsettled("Xquik is still working on it");
    }
    String status = json.path("status").asText();
    String replyId = json.at("/result/id").asText(json.path("tweetId").asText());
    if (status.equals("success") || (status.isEmpty() && Post.isId(replyId))) {
      return new ReplyChannel.Published(Post.isId(replyId) ? replyId : null);
    }
    String error = errorOf(json);
    String next = json.at("/nextAction/type").asText();
    String reason = reason(status, error);
    if (next.equals("verify_result") || error.equals(DUPLICATE)) {
      return unsettled(reason);
    }
    boolean safe = json.path("safeToRetry").asBoolean();
    // Trying on where X suspects automation would put the account at risk.
    if (safe && mayPass(next) && !error.equals("x_automation_refused")) {
      return new ReplyChannel.KeySpent(reason, retryAt(error, now));
    }
    // A refused reply can be approved again, so it must be certain that this one is not on X.
    return safe || next.equals("fix_request") || !json.path("sendDispatched").asBoolean(true)
        ? new ReplyChannel.Refused(reason)
        : unsettled(reason);
  }

  private boolean mayPass(String next) {
    return next.isEmpty()
        ? json.path("retryable").asBoolean(answer.status() == 429 || answer.status() >= 500)
        : next.equals("retry");
  }

  private @Nullable Instant retryAt(String error, Instant now) {
    long stated = json.at("/nextAction/afterMs").asLong(json.path("retryAfterMs").asLong());
    if (error.equals("x_daily_limit") || stated > LONGEST_WAIT.toMillis()) {
      return now.plus(LONGEST_WAIT);
    }
    return stated > 0 ? now.plusMillis(stated) : answer.retryAt();
  }

  private ReplyChannel.Result unsettled(String reason) {
    String id = id();
    return id == null
        ? new ReplyChannel.Unknown(reason)
        : new ReplyChannel.Unsettled(reason, id, isActive());
  }

  private String reason(String status, String error) {
    String message =
        Stream.of("/message", "/error/message")
            .map(json::at)
            .filter(JsonNode::isTextual)
            .map(text -> ": " + text.asText())
            .findFirst()
            .orElse("");
    return Cut.at(
        call.hideSecrets(
            "Xquik's action ended as '%s'%s%s"
                .formatted(status, error.isEmpty() ? "" : " (" + error + ")", message)),
        300);
  }
}
