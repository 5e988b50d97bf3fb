package dev.xsr.cli.faults.checker;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** How each promise was broken. */
final class Broken {
  /** After the six: what is erased, edited away, expired or removed is nowhere any more. */
  static final int FORGETTING = 7;

  private final SortedMap<Integer, List<String>> byPromise = new TreeMap<>();

  void require(int promise, boolean kept, String otherwise) {
    if (!kept) {
      byPromise.computeIfAbsent(promise, unused -> new ArrayList<>()).add(otherwise);
    }
  }

  /** What has been found since the last call. */
  SortedMap<Integer, List<String>> take() {
    SortedMap<Integer, List<String>> found = new TreeMap<>(byPromise);
    byPromise.clear();
    return found;
  }
}
