package dev.xsr.core.text;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Texts made of the pieces that steer the tokenizer, the rule parser and the cues. */
public final class Hostile {
  private static final List<String> PIECES =
      List.of(
          " ",
          " ",
          " ",
          "a",
          "b",
          "n",
          "t",
          "1",
          "acme",
          "Kettlebyte",
          "Potware",
          "CRM",
          "need a ",
          "not ",
          "why ",
          "@",
          "#",
          "$",
          "＠",
          ".",
          ".com",
          "/",
          "-",
          "_",
          "+",
          "'",
          "?",
          "!",
          ",",
          ":",
          "%",
          "&",
          "(",
          ")",
          "\"",
          "“",
          "\\",
          "~",
          "~3",
          " OR ",
          " AND ",
          "http://",
          "www.",
          "from:",
          "url:",
          "is:",
          "lang:",
          "followers_count:",
          "..",
          "\n",
          "\0",
          "é",
          "\u0301",
          "\u0323",
          "ß",
          "Σ",
          "İ",
          "ﷺ",
          "漢",
          "ｶ",
          "ﾞ",
          "한",
          "ก",
          "😡",
          "🇯",
          "🏽",
          "\u200d",
          "\ufe0f",
          "\ud83d",
          "\udc00");

  private Hostile() {}

  /** Up to {@code pieces} of them, in any order. */
  public static Arbitrary<String> text(int pieces) {
    return Arbitraries.of(PIECES).list().ofMaxSize(pieces).map(list -> String.join("", list));
  }

  /** A start, and then a few pieces over and over, which is what makes a scanner quadratic. */
  public static Arbitrary<String> repeated(int length) {
    return Combinators.combine(text(3), text(4).filter(unit -> !unit.isEmpty()))
        .as(
            (start, unit) ->
                (start + unit.repeat(length / unit.length() + 1)).substring(0, length));
  }
}
