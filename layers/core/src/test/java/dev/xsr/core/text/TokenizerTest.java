package dev.xsr.core.text;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.text.Normalizer;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TokenizerTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Acme’s app isn't up            | acme s app isnt up          |
          STRASSE Straße ΟΔΟΣ İSTANBUL   | strasse strasse οδοσ istanbul |
          ＡＣＭＥ ﬁle                    | acme file                   |
          a👍🏽b ❤️ 🇯🇵🇫🇷                   | a 👍 b ❤ 🇯🇵 🇫🇷                |
          Acmeで請求                      | acme で 請 求                |
          hi @Acme_HQ, #Big_News $ACME.b | hi acme_hq big_news acme.b  | @acme_hq #big_news $acme.b
          RT@acme: f*@k #1 $5 a#b        | rt acme f k 1 5 a b         | @acme
          to first.last+x@acme.co.uk.    | to first.last+x@acme.co.uk  |
          """)
  void splitsWordsAndTags(String text, String words, String tags) {
    assertThat(String.join(" ", Text.of(text).words())).isEqualTo(words);
    assertThat(String.join(" ", Text.of(text).tags())).isEqualTo(requireNonNullElse(tags, ""));
  }

  @Test
  void composedAndDecomposedTextGiveTheSameWords() {
    String text = "Café ガイド 한국 Việt";
    assertThat(Text.of(Normalizer.normalize(text, Normalizer.Form.NFD)).words())
        .isEqualTo(Text.of(text).words());
  }

  @Test
  void aLinkEndsBeforeThePunctuationOrSentenceAroundIt() {
    assertThat(
            Text.of("(https://a.example/x_(y)), http://例え.example/aです acme.com/b. Done.Now")
                .links())
        .containsExactly("https://a.example/x_(y)", "http://例え.example/a", "acme.com/b");
  }

  @Property(tries = 2000, seed = "1")
  void tokensAreInOrderAndWithinTheText(@ForAll("texts") String text) {
    int end = 0;
    for (Token token : Text.of(text).tokens()) {
      assertThat(token.start()).isBetween(end, token.end() - 1);
      end = token.end();
    }
    assertThat(end).isLessThanOrEqualTo(text.length());
  }

  @Property(tries = 2000, seed = "2")
  void eachCharacterIsReadABoundedNumberOfTimes(@ForAll("repetitions") String text) {
    CountedText counted = new CountedText(text);
    assertThat(new Tokenizer(counted).prose().source()).isEqualTo(text);
    assertThat(counted.reads()).isLessThan(40L * text.length());
  }

  @Provide
  Arbitrary<String> texts() {
    return Hostile.text(30);
  }

  @Provide
  Arbitrary<String> repetitions() {
    return Hostile.repeated(1000);
  }
}
