package dev.xsr.core.delivery;

import java.time.Duration;
import java.util.Collection;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What came of one attempt.
 *
 * @param status the HTTP status, if the receiver got as far as giving one
 * @param reply the start of what the receiver said
 * @param error what went wrong, in our own words
 * @param retryAfter how long the receiver asked to be left alone
 */
public record Answer(
    Verdict verdict,
    @Nullable Integer status,
    String reply,
    @Nullable String error,
    Duration retryAfter) {
  private static final int MAX_REPLY = 500;

  /** Whether trying again can help. */
  public enum Verdict {
    ACCEPTED,
    FAILED,
    REFUSED
  }

  /** Judges an HTTP answer. */
  public static Answer of(int status, String reply, Duration retryAfter) {
    if (status / 100 == 2) {
      return new Answer(Verdict.ACCEPTED, status, reply, null, Duration.ZERO);
    }
    boolean passing = status >= 500 || Set.of(408, 409, 425, 429).contains(status);
    return new Answer(
        passing ? Verdict.FAILED : Verdict.REFUSED,
        status,
        reply,
        "HTTP " + status + (status / 100 == 3 ? ", and redirects are not followed" : ""),
        retryAfter);
  }

  /** No answer came, and one may next time. */
  public static Answer failed(String error) {
    return new Answer(Verdict.FAILED, null, "", error, Duration.ZERO);
  }

  /** The attempt was not made, and cannot be until something is changed. */
  public static Answer refused(String error) {
    return new Answer(Verdict.REFUSED, null, "", error, Duration.ZERO);
  }

  /** A copy whose reply repeats nothing of {@code texts}. */
  public Answer hiding(Collection<String> texts) {
    return new Answer(verdict, status, Echoes.hide(reply, texts), error, retryAfter);
  }

  /** A copy whose reply is short enough to keep. */
  Answer shortened() {
    return new Answer(verdict, status, Excerpt.of(reply, MAX_REPLY), error, retryAfter);
  }
}
