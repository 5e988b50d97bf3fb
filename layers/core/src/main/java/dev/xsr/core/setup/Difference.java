package dev.xsr.core.setup;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import dev.xsr.core.Internal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What changed between two customer files. */
@Internal
public final class Difference {
  private static final int CONTEXT = 2;

  /** Comparing takes time by the square of the lines that differ. */
  private static final int MAX_DIFFERING = 5000;

  private Difference() {}

  /** The lines of a unified diff, without its header. Empty if no line differs. */
  public static List<String> between(String before, String after) {
    List<String> old = before.lines().toList();
    List<String> next = after.lines().toList();
    if (differing(old, next) > MAX_DIFFERING) {
      return List.of("@@ more than " + MAX_DIFFERING + " lines differ @@");
    }
    return UnifiedDiffUtils.generateUnifiedDiff(
            "", "", old, DiffUtils.diff(old, next, new MyersDiffWithLinearSpace<>()), CONTEXT)
        .stream()
        .skip(2)
        .toList();
  }

  /** A quick estimate: the pairs of neighbouring lines that only one of the two has. */
  private static int differing(List<String> old, List<String> next) {
    Map<List<String>, Integer> pairs = new HashMap<>();
    for (int i = 1; i < old.size(); i++) {
      pairs.merge(old.subList(i - 1, i + 1), 1, Integer::sum);
    }
    for (int i = 1; i < next.size(); i++) {
      pairs.merge(next.subList(i - 1, i + 1), -1, Integer::sum);
    }
    return pairs.values().stream().mapToInt(Math::abs).sum();
  }
}
