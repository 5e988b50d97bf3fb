package dev.xsr.core.delivery;

import dev.xsr.core.customers.Retries;
import dev.xsr.core.state.Key;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * How one batch has fared at one destination since it was queued or redriven. Attempts are counted
 * here and not by the queue, which also counts each time that a message only had to wait.
 *
 * @param last the latest failure, in words
 */
record Failures(int count, Instant since, Instant retryAt, String last) {
  /** The queues drop a message after seven days, so it must be dead-lettered well before. */
  private static final Duration GIVE_UP_AFTER = Duration.ofDays(4);

  private static final Duration LONGEST_RETRY_AFTER = Duration.ofDays(1);

  static Key key(Batch batch) {
    return new Key(
        "deliveries#" + batch.customerId(),
        "failures:" + batch.destinations().get(0) + ":" + batch.batchId(),
        Duration.ofDays(7));
  }

  static Failures none(Instant now) {
    return new Failures(0, now, now, "");
  }

  /** These failures and one more, or nothing if that was the last attempt. */
  Optional<Failures> after(Answer answer, Retries retries, Instant now) {
    Duration asked = Collections.min(List.of(answer.retryAfter(), LONGEST_RETRY_AFTER));
    Instant next = now.plus(Collections.max(List.of(asked, retries.backoff().after(count + 1))));
    boolean over =
        answer.verdict() == Answer.Verdict.REFUSED
            || count + 1 >= retries.attempts()
            || next.isAfter(since.plus(GIVE_UP_AFTER));
    return over
        ? Optional.empty()
        : Optional.of(new Failures(count + 1, since, next, String.valueOf(answer.error())));
  }
}
