package dev.xsr.core.text;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells English from other languages, as far as short words and the script can. */
public final class English {
  private static final Set<String> COMMON = WordFile.words(English.class, "english.txt");
  private static final Set<String> FOREIGN = WordFile.words(English.class, "not-english.txt");

  /** X's codes for a post of undetermined language, or of only tags, links, emoji or a word. */
  private static final Set<String> UNDETERMINED =
      Set.of("", "und", "zxx", "art", "qam", "qct", "qht", "qme", "qst");

  private English() {}

  /** Whether a folded word is among the most frequent in English. */
  public static boolean isCommon(String word) {
    return COMMON.contains(word);
  }

  /** The language of a tag such as {@code en-GB}, in lower case; empty if there is no tag. */
  public static String primary(@Nullable String lang) {
    return lang == null ? "" : lang.strip().toLowerCase(Locale.ROOT).split("[-_]", 2)[0];
  }

  /** Whether a post is in English: by the provider's word, else unless its words say otherwise. */
  public static boolean is(@Nullable String lang, Text text) {
    String language = primary(lang);
    if (!UNDETERMINED.contains(language)) {
      return language.equals("en") || language.equals("eng") || language.equals("english");
    }
    double english = 0;
    double foreign = text.source().indexOf('¿') >= 0 || text.source().indexOf('¡') >= 0 ? 2 : 0;
    for (Token token : text.tokens()) {
      if (token.kind() != Token.Kind.WORD) {
        continue;
      }
      if (COMMON.contains(token.word())) {
        english += token.word().length() > 2 ? 1 : 0.5;
      } else if (FOREIGN.contains(token.word())) {
        foreign++;
      } else if (!Letters.isAscii(token.word())) {
        foreign += 0.5;
      }
    }
    return foreign < 1 || foreign <= english;
  }
}
