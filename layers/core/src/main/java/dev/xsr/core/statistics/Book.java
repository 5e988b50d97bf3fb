package dev.xsr.core.statistics;

import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventType;
import java.util.List;

/** One series of daily rollups: what it counts, and what can change a count afterwards. */
interface Book {
  /** The State partition of its rows. */
  String partition();

  /** Names the way of counting. A day that was counted in another way is counted again. */
  String edition();

  List<EventType> counted();

  /** The later steps of a post after which its hour must be counted again. */
  List<EventType> changedBy();

  /** Counts one event. A match comes as corrected, and only in its newest version. */
  void count(Event event, Counting day, Sequels sequels);
}
