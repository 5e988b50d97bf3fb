package dev.xsr.core.learning;

import dev.xsr.core.Internal;
import dev.xsr.core.reading.Heads;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a set of labels taught.
 *
 * @param heads those of the parts that passed their check
 */
@Internal
public record Learnt(Heads heads, List<Part> parts) {
  /**
   * How one part fared.
   *
   * @param labels how many stated labels bear on it
   * @param heldBack how many posts it was checked on, each by a model that had not seen it
   * @param before the share of those that the untaught reader gets right; null if not checked
   * @param after the same, taught
   * @param note why it is used or not, in words for a person
   */
  public record Part(
      Skill name,
      int labels,
      int heldBack,
      @Nullable Double before,
      @Nullable Double after,
      boolean used,
      String note) {}
}
