package dev.xsr.aws.queues;

import dev.xsr.core.Internal;
import dev.xsr.core.fanout.Overlap;
import dev.xsr.core.text.Cut;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.core.exception.SdkException;

/** Every queue's dead letters, for a caller with a deadline who must know if it saw them all. */
public final class AllDeadLetters {
  private static final Logger LOG = LoggerFactory.getLogger(AllDeadLetters.class);
  private static final int BODY_SHOWN = 2000;

  /** {@code complete} is false at the limit, or when another reader was holding some letters. */
  public record Listing(List<DeadLetter> deadLetters, boolean complete) {}

  /** {@code complete} is false if letters that were asked for may be left. */
  public record Redriven(int redriven, boolean complete) {}

  private final List<SqsQueue> queues;

  public AllDeadLetters(List<SqsQueue> queues) {
    this.queues = List.copyOf(queues);
  }

  /** Up to {@code limit} of the visible letters, newest first, each with the start of its body. */
  public Listing list(Predicate<DeadLetter> visible, int limit, BooleanSupplier hasTime) {
    List<DeadLetter> found = new ArrayList<>();
    boolean complete = true;
    for (DeadLetters letters : holdingAny()) {
      complete &=
          letters.browse(
              letter -> {
                if (visible.test(letter)) {
                  found.add(shortened(letter));
                }
                return found.size() <= limit;
              },
              () -> found.size() <= limit && hasTime.getAsBoolean());
    }
    return new Listing(newest(found, limit), complete);
  }

  /** One customer's letters. Those that there was no time to reach come without their bodies. */
  @Internal
  public Listing of(String customerId, int limit, BooleanSupplier hasTime) {
    Listing read;
    try {
      read = list(letter -> customerId.equals(letter.customerId()), limit, hasTime);
    } catch (SdkException e) {
      // A walk behind thousands of letters makes hundreds of calls, and any of them may time out.
      LOG.warn("could not read the dead letters, so only those that were noted are listed", e);
      read = new Listing(List.of(), false);
    }
    if (read.complete() || read.deadLetters().size() == limit) {
      return read;
    }
    Map<String, DeadLetter> byId = new HashMap<>();
    for (DeadLetters letters : holdingAny()) {
      letters.noted(customerId, limit).forEach(letter -> byId.put(letter.id(), letter));
    }
    read.deadLetters().forEach(letter -> byId.put(letter.id(), letter));
    return new Listing(newest(byId.values(), limit), false);
  }

  private static List<DeadLetter> newest(Collection<DeadLetter> letters, int limit) {
    return letters.stream()
        .sorted(Comparator.comparing(DeadLetter::failedAt).reversed())
        .limit(limit)
        .toList();
  }

  /** Redrives the visible letters that have one of {@code ids}, or all of them if that is null. */
  public Redriven redrive(
      Predicate<DeadLetter> visible, @Nullable Set<String> ids, BooleanSupplier hasTime) {
    Set<String> wanted = ids == null ? null : new HashSet<>(ids);
    BooleanSupplier allFound = () -> wanted != null && wanted.isEmpty();
    boolean complete = true;
    int moved = 0;
    for (DeadLetters letters : holdingAny()) {
      DeadLetters.Walked walked =
          letters.move(
              letter -> visible.test(letter) && (wanted == null || wanted.remove(letter.id())),
              () -> !allFound.getAsBoolean() && hasTime.getAsBoolean());
      moved += walked.moved();
      complete &= walked.complete();
    }
    return new Redriven(moved, complete || allFound.getAsBoolean());
  }

  // Browsing an empty queue costs a second's long poll. The shortest go first, so that a flood in
  // one queue cannot use up the time before the others are read.
  private List<DeadLetters> holdingAny() {
    return Overlap.map(queues, queue -> Map.entry(queue, queue.deadCount())).stream()
        .filter(counted -> counted.getValue() > 0)
        .sorted(Map.Entry.comparingByValue())
        .map(counted -> counted.getKey().deadLetters())
        .toList();
  }

  private static DeadLetter shortened(DeadLetter letter) {
    return new DeadLetter(
        letter.id(),
        letter.queue(),
        letter.customerId(),
        letter.failedAt(),
        letter.reason(),
        Cut.marked(letter.body(), BODY_SHOWN));
  }
}
