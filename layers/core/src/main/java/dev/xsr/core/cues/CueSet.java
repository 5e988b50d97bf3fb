package dev.xsr.core.cues;

import dev.xsr.core.text.WordFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Cues, indexed by their first word. Thread-safe. */
final class CueSet {
  private final Map<String, List<Cue>> byFirstWord = new HashMap<>();

  CueSet(List<Cue> cues) {
    for (Cue cue : cues) {
      for (String word : cue.steps().get(0).words()) {
        byFirstWord.computeIfAbsent(word, first -> new ArrayList<>()).add(cue);
      }
    }
  }

  /** Reads files of {@code [kind]} headings and lines of a weight and its patterns. */
  static CueSet read(String... files) {
    List<Cue> cues = new ArrayList<>();
    for (String file : files) {
      String kind = "";
      for (String line : WordFile.lines(CueSet.class, file)) {
        if (line.startsWith("[")) {
          kind = line.substring(1, line.length() - 1);
          continue;
        }
        String[] parts = line.split(" +", 2);
        for (String pattern : parts[1].split(" *; *", -1)) {
          cues.add(Cue.parse(kind, Double.parseDouble(parts[0]), pattern));
        }
      }
    }
    return new CueSet(cues);
  }

  /** A customer's own phrases, by kind, all of one weight. */
  static CueSet of(Map<String, List<String>> phrases, double weight) {
    List<Cue> cues = new ArrayList<>();
    new TreeMap<>(phrases)
        .forEach(
            (kind, list) -> list.forEach(p -> Cue.literal(kind, weight, p).ifPresent(cues::add)));
    return new CueSet(cues);
  }

  boolean isEmpty() {
    return byFirstWord.isEmpty();
  }

  /** Every place where a cue stands, in order. Hits may overlap. */
  List<Hit> in(Wording wording) {
    List<Hit> hits = new ArrayList<>();
    for (int i = 0; i < wording.size(); i++) {
      for (Cue cue : byFirstWord.getOrDefault(wording.word(i), List.of())) {
        int end = cue.endAt(wording, i);
        if (end >= 0) {
          int from = wording.negation(i);
          hits.add(new Hit(cue.kind(), cue.weight(), from, end, from < i));
        }
      }
    }
    return hits;
  }
}
