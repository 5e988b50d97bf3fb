package dev.xsr.core.cues;

import dev.xsr.core.text.WordFile;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The classes of words and the spellings that every cue file shares. */
final class Vocabulary {
  private static final Map<String, Set<String>> CLASSES = new HashMap<>();
  private static final Map<String, List<String>> SPELLINGS = new HashMap<>();

  static {
    for (String line : WordFile.lines(Vocabulary.class, "classes.txt")) {
      List<String> words = List.of(line.split(" +"));
      Set<String> members = CLASSES.computeIfAbsent(words.get(0), name -> new HashSet<>());
      words.subList(1, words.size()).forEach(word -> members.addAll(expand(word)));
    }
    for (String line : WordFile.lines(Vocabulary.class, "spellings.txt")) {
      for (String entry : line.split(" *; *", -1)) {
        String[] sides = entry.split(" = ", 2);
        for (String written : sides[0].split(" ", -1)) {
          SPELLINGS.put(written, List.of(sides[1].split(" ")));
        }
      }
    }
  }

  private Vocabulary() {}

  /** The standard words for one as people type it: "cant" is "can not". */
  static List<String> standard(String word) {
    List<String> words = SPELLINGS.get(word);
    return words == null ? List.of(word) : words;
  }

  /** The words that {@code choices}, such as <code>crash+|{broken}|down</code>, stands for. */
  static Set<String> expand(String choices) {
    Set<String> words = new HashSet<>();
    for (String choice : choices.split("\\|", -1)) {
      if (choice.startsWith("{")) {
        Set<String> members = CLASSES.get(choice);
        if (members == null) {
          throw new IllegalArgumentException("no class of words is called " + choice);
        }
        words.addAll(members);
      } else if (choice.endsWith("+")) {
        words.addAll(inflections(choice.substring(0, choice.length() - 1)));
      } else {
        words.add(choice);
      }
    }
    return words;
  }

  // Some of these are not words, which does no harm: no post has them.
  private static List<String> inflections(String word) {
    String head = word.substring(0, word.length() - 1);
    char last = word.charAt(word.length() - 1);
    return switch (last) {
      case 'e' -> List.of(word, word + "s", word + "d", head + "ing");
      case 'y' -> List.of(word, word + "s", word + "ed", word + "ing", head + "ies", head + "ied");
      default ->
          List.of(
              word,
              word + "s",
              word + "es",
              word + "ed",
              word + "ing",
              word + last + "ed",
              word + last + "ing");
    };
  }
}
