package dev.xsr.cli.files;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One record of a table.
 *
 * @param problem why its quotes could not be read; the cells are then its first line, split plainly
 */
record Row(long line, List<String> cells, @Nullable String problem) {
  /** How many cells there are, up to the last that holds anything. */
  int used() {
    int used = cells.size();
    while (used > 0 && cells.get(used - 1).chars().allMatch(c -> c <= ' ' || c == 0xA0)) {
      used--;
    }
    return used;
  }
}
