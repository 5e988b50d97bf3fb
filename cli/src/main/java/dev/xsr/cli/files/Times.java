package dev.xsr.cli.files;

import dev.xsr.cli.files.Columns.Cell;
import dev.xsr.core.posts.PostIds;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** When a record's post was written: from its columns, and from its id for what they leave out. */
final class Times {
  private static final long QUARTER_HOUR = 900;
  private static final Duration WIDEST_OFFSET = Duration.ofHours(14).plusMinutes(1);

  private Times() {}

  /** A post is worth sorting without its time, so a doubtful one is dropped and never guessed. */
  static @Nullable Instant of(Values values, @Nullable String id, Dates.@Nullable Order order) {
    Optional<Instant> byId = byId(id);
    List<Cell> dates = values.filled(Field.DATE);
    Instant withoutClock = null;
    IllegalArgumentException doubt = null;
    for (Cell cell : dates.isEmpty() ? values.filled(Field.TIME) : dates) {
      try {
        Dates.Written written = withClock(Dates.written(cell.text(), order), values);
        Instant time = placed(written, values, byId);
        values.take(Field.DATE, cell);
        if (written.clock() != null) {
          return time;
        }
        withoutClock = withoutClock == null ? time : withoutClock;
      } catch (IllegalArgumentException e) {
        doubt = doubt == null ? e : doubt;
      }
    }
    if (withoutClock != null) {
      return withoutClock;
    }
    if (doubt != null) {
      String fix =
          doubt instanceof Dates.AmbiguousException ? ", or give --dates dmy or --dates mdy" : "";
      values.note(
          "date" + fix,
          doubt.getMessage()
              + fix
              + (byId.isPresent()
                  ? ". Such posts take the time in their id"
                  : ". Such posts are read without a time"));
    }
    byId.ifPresent(time -> values.report().summary().derived(Field.DATE, "the id"));
    return byId.orElse(null);
  }

  /** An id whose time is yet to come is not from X. */
  static Optional<Instant> byId(@Nullable String id) {
    return Optional.ofNullable(id).flatMap(PostIds::time).filter(Instant.now()::isAfter);
  }

  private static Dates.Written withClock(Dates.Written date, Values values) {
    List<Cell> times = values.filled(Field.TIME);
    // A spreadsheet writes a day alone as its midnight.
    if (times.isEmpty() || (date.clock() != null && !date.clock().equals(LocalTime.MIDNIGHT))) {
      return date;
    }
    try {
      Dates.Written both = Dates.written(date.day() + " " + times.get(0).text(), null);
      values.take(Field.TIME, times.get(0));
      return both;
    } catch (IllegalArgumentException notATimeOfDay) {
      return date;
    }
  }

  private static Instant placed(Dates.Written written, Values values, Optional<Instant> byId) {
    Optional<ZoneId> zone = Zones.named(written.zone()).or(() -> zoneColumn(values));
    if (zone.isPresent() && written.clock() != null) {
      return written.in(zone.get());
    }
    Instant asUtc = written.in(ZoneOffset.UTC);
    Optional<Instant> agreed = byId.filter(time -> agrees(time, asUtc, written.clock() != null));
    if (agreed.isPresent()) {
      values.report().summary().derived(Field.DATE, "the id");
      return agreed.get();
    }
    return zone.map(written::in).orElseGet(written::instant);
  }

  private static Optional<ZoneId> zoneColumn(Values values) {
    for (Cell cell : values.filled(Field.ZONE)) {
      Optional<ZoneId> zone = Zones.named(cell.text());
      if (zone.isPresent()) {
        values.take(Field.ZONE, cell);
        return zone;
      }
    }
    return Optional.empty();
  }

  /** Whether the id's time is on the written day, or is the written time in another zone. */
  private static boolean agrees(Instant byId, Instant asUtc, boolean hasClock) {
    if (!hasClock) {
      return byId.isAfter(asUtc.minus(WIDEST_OFFSET))
          && byId.isBefore(asUtc.plus(Duration.ofDays(1)).plus(WIDEST_OFFSET));
    }
    Duration apart = Duration.between(asUtc, byId);
    return apart.abs().compareTo(WIDEST_OFFSET) < 0
        && apart.abs().toSeconds() >= 60
        && Math.floorMod(apart.toSeconds(), QUARTER_HOUR) < 60;
  }
}
