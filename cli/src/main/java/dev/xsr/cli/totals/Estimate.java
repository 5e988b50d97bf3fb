package dev.xsr.cli.totals;

import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.customers.Batches;
import dev.xsr.core.drain.Pace;
import dev.xsr.core.drain.Run;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Plays posts, in any order, through the schedules and the drainer's own {@link Pace}. */
final class Estimate {
  /**
   * How often an agent is woken.
   *
   * @param waits how many complaints about the brand waited each number of minutes
   */
  record Played(long urgent, long batches, NavigableMap<Long, Long> waits) {
    long runs() {
      return urgent + batches;
    }

    /** The wait that {@code share} of the complaints did not exceed. */
    long waitOf(double share) {
      double left = share * waits.values().stream().mapToLong(Long::longValue).sum();
      for (Map.Entry<Long, Long> wait : waits.entrySet()) {
        left -= wait.getValue();
        if (left <= 0) {
          return wait.getKey();
        }
      }
      return 0;
    }
  }

  /** What arrives between two runs. Complaints are counted by their minute since the epoch. */
  private static final class Slot {
    Pace.Load load = Pace.Load.NONE;
    final Map<Long, Long> complaints = new HashMap<>();
  }

  private final Batches settings;
  private final int urgentCap;
  private final Map<Instant, Integer> urgentByDay = new HashMap<>();
  private final Map<Run, NavigableMap<Instant, Slot>> slots = new EnumMap<>(Run.class);
  private long urgent;
  private long urgentComplaints;

  Estimate(Batches settings, int urgentCap) {
    this.settings = settings;
    this.urgentCap = urgentCap;
  }

  void add(Instant at, Classification decision) {
    Stream.of(Run.values())
        .filter(run -> run.bucket() == decision.bucket())
        .forEach(run -> add(run, at, decision));
  }

  private void add(Run run, Instant at, Classification decision) {
    boolean complaint = run == Run.ENGAGEMENT && decision.tone() == Tone.COMPLAINT;
    if (decision.urgent()
        && urgentByDay.merge(at.truncatedTo(ChronoUnit.DAYS), 1, Integer::sum) <= urgentCap) {
      urgent++;
      urgentComplaints += complaint ? 1 : 0;
      return;
    }
    long every = run.every().toSeconds();
    Slot slot =
        slots
            .computeIfAbsent(run, unused -> new TreeMap<>())
            .computeIfAbsent(
                Instant.ofEpochSecond((Math.floorDiv(at.getEpochSecond(), every) + 1) * every),
                unused -> new Slot());
    slot.load = slot.load.plus(new Pace(settings, run).of(decision.tone(), decision.urgent(), at));
    if (complaint) {
      slot.complaints.merge(minute(at), 1L, Long::sum);
    }
  }

  Played play() {
    NavigableMap<Long, Long> waits = new TreeMap<>();
    if (urgentComplaints > 0) {
      waits.put(0L, urgentComplaints);
    }
    long batches = 0;
    for (Map.Entry<Run, NavigableMap<Instant, Slot>> run : slots.entrySet()) {
      batches += play(new Pace(settings, run.getKey()), run.getValue(), waits);
    }
    return new Played(urgent, batches, waits);
  }

  private long play(Pace pace, NavigableMap<Instant, Slot> arrivals, Map<Long, Long> waits) {
    Duration every = pace.run().every();
    List<Slot> held = new ArrayList<>();
    long batches = 0;
    for (Instant now = arrivals.firstKey(); now != null; ) {
      Stream.ofNullable(arrivals.get(now)).forEach(held::add);
      Pace.Load load = held.stream().map(slot -> slot.load).reduce(Pace.Load.NONE, Pace.Load::plus);
      if (!pace.holds(load, now)) {
        batches += (load.posts() + settings.size() - 1) / settings.size();
        long left = minute(now);
        held.forEach(
            slot ->
                slot.complaints.forEach(
                    (came, count) -> waits.merge(left - came, count, Long::sum)));
        held.clear();
      }
      now = held.isEmpty() ? arrivals.higherKey(now) : now.plus(every);
    }
    return batches;
  }

  private static long minute(Instant at) {
    return Math.floorDiv(at.getEpochSecond(), 60);
  }
}
