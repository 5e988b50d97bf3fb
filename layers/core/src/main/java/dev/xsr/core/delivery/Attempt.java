package dev.xsr.core.delivery;

import dev.xsr.core.customers.Destination;
import dev.xsr.core.events.Match;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One try at a destination, with an answer that is fit to store. */
record Attempt(Answer answer, long millis) {

  // A reply is stored beside every post of its batch, where erasing one would not reach it.
  static Attempt make(Courier courier, Destination destination, Parcel parcel) {
    long started = System.nanoTime();
    Answer answer = courier.send(destination, parcel);
    long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started);
    List<String> quotable = parcel.matches().stream().flatMap(Attempt::quotable).toList();
    return new Attempt(answer.hiding(quotable).shortened(), millis);
  }

  Outcome outcome(Batch batch, int number, @Nullable Instant retryAt) {
    return new Outcome(
        batch.batchId(),
        batch.type(),
        batch.destinations().get(0),
        number,
        answer.status(),
        millis,
        answer.reply(),
        answer.error(),
        retryAt);
  }

  private static Stream<String> quotable(Match match) {
    return Stream.of(match.text(), match.authorUsername(), match.toPost().author().name())
        .filter(Objects::nonNull);
  }
}
