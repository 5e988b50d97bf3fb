package dev.xsr.providers.polling;

import dev.xsr.core.routing.Item;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that a provider lets us page through. */
interface Feed {
  /**
   * One page.
   *
   * @param reads how much of the daily cap it used
   * @param cursor where to go on: in this pass or, once that is {@code done}, in the next
   */
  record Batch(List<Item> items, int reads, @Nullable String cursor, boolean done) {}

  /** Names its checkpoint. It outlasts a change of terms, so that a change leaves no gap. */
  String id();

  /** What to call it in an error. */
  String name();

  /** What it asks for. A cursor holds only for the query that it came from. */
  String query();

  /** The smallest page that the provider serves. */
  int smallestPage();

  /** Up to {@code size} items of the span, from {@code cursor} on. Throws ProviderException. */
  Batch read(Instant since, Instant until, @Nullable String cursor, int size);
}
