package dev.xsr.core.customers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CustomerFileSpellingTest {
  private static final String PLAIN =
      """
      id: acme
      brand:
        handles: [Acme]
        terms:
          - Café Acme
      rules:
        - name: moving
          bucket: lead_signal
          query: '@acme OR "moving on"'
      thresholds: {noise: 0.4}
      urgent: {minFollowers: 12000, dailyCap: 3}
      """;

  static Stream<String> sameSettings() {
    return Stream.of(
        "\uFEFF" + PLAIN,
        PLAIN.replace("\n", "\r\n"),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace("  ", "\t").replace("id: ", "id:\t"),
        PLAIN.replace("  ", "\u00A0\u00A0"),
        PLAIN.replace("[Acme]", "[@Acme]"),
        PLAIN.replace("[Acme]", "@Acme"),
        PLAIN.replace("[Acme]", "[https://x.com/Acme?s=21]"),
        PLAIN.replace("[Acme]", "['www.twitter.com/Acme/']"),
        PLAIN.replace("[Acme]", "[\"\u202A@Acme\u202C\", '']"),
        PLAIN.replace("Café Acme", "“Café Acme”"),
        PLAIN.replace("'@acme OR \"moving on\"'", "@acme OR \"moving on\" # a comment"),
        PLAIN.replace("12000", "12,000"),
        PLAIN.replace("12000", "'12.000'"),
        PLAIN.replace("12000", "12k"),
        PLAIN.replace("0.4", "0,4"),
        PLAIN.replace("minFollowers", "min_followers").replace("brand:", "Brand:"),
        PLAIN.replace("lead_signal", "Lead Signal"),
        PLAIN.replace("lead_signal", "x_stream_lead_signal"),
        PLAIN + "mute: ~\n",
        PLAIN + "# " + "😀".repeat(3000) + "\n# x" + "😀".repeat(3000));
  }

  @ParameterizedTest
  @MethodSource
  void sameSettings(String typed) {
    assertThat(CustomerFile.parse(typed).customer())
        .isEqualTo(CustomerFile.parse(PLAIN).customer());
  }

  @Test
  void thePlainFileHoldsWhatItSays() {
    Customer customer = CustomerFile.parse(PLAIN).customer();
    assertThat(customer.brand().handles()).containsExactly("Acme");
    assertThat(customer.rules().get(0).query()).isEqualTo("@acme OR \"moving on\"");
    assertThat(customer.urgent().minFollowers()).isEqualTo(12_000);
  }

  static Stream<Arguments> aMistakeGetsItsLineAndFix() {
    return Stream.of(
        arguments("handles:", "handels:", 3, "did you mean 'handles'?"),
        arguments("  terms:\n    -", "terms:\n    -", 4, "indent it under 'brand'"),
        arguments("thresholds:", "  thresholds:", 10, "indent the keys"),
        arguments("rules:\n", "  mute: {}\nrules:\n", 6, "top level"),
        arguments("lead_signal", "lead", 8, "did you mean 'lead_signal'?"),
        arguments("id: acme", "# ours\nid: Acme Inc", 2, "did you mean 'acme-inc'?"),
        arguments("id: acme", "id:acme", 1, "a colon and then a space"),
        arguments("[Acme]", "[Acme Inc]", 3, "is not an X handle"),
        arguments("[Acme]", "[https://x.com/i/lists/1]", 3, "is not an X handle"),
        arguments("[Acme]", "acme, acme_help", 3, "[a, b]"),
        arguments("[Acme]", "[Acme", 3, "close the bracket"),
        arguments("[Acme]", "[#acme]", 3, "put a hashtag in quotes"),
        arguments("Café Acme", "#acme", 5, "for a comment"),
        arguments("'@acme OR \"moving on\"'", "acme #moving on", 9, "for a comment"),
        arguments("'@acme OR \"moving on\"'", "\"moving on\" OR acme", 9, "single quotes"),
        arguments("12000", "lots", 11, "a whole number"),
        arguments("12000", "1.5", 11, "a whole number"),
        arguments("12000", "[1]", 11, "expected one value"),
        arguments("{noise: 0.4}", "high", 10, "keys with values (noise"),
        arguments("urgent:", "Brand:", 11, "set twice"),
        arguments("Café", "Caf\u0000", 5, "U+0000"),
        arguments("urgent:", "---\nurgent:", 11, "one customer to a file"));
  }

  @ParameterizedTest
  @MethodSource
  void aMistakeGetsItsLineAndFix(String right, String wrong, int line, String fix) {
    assertThatThrownBy(() -> CustomerFile.parse(PLAIN.replace(right, wrong)))
        .isInstanceOf(InvalidSettingsException.class)
        .hasMessageStartingWith("line " + line + ": ")
        .hasMessageContaining(fix);
  }

  @Test
  void nestingAndAliasesAreBounded() {
    assertThatThrownBy(() -> CustomerFile.parse("id: " + "[".repeat(100_000)))
        .hasMessageContaining("nested deeper");
    assertThatThrownBy(() -> CustomerFile.parse("id: &a [*a]"))
        .hasMessageContaining("aliases expanded");
  }

  @Test
  void noDamageToAFileGivesAnErrorWithoutALine() {
    Random random = new Random(3);
    String marks = "[]{}:,-#@'\"&*!|>%?\t\n ~";
    for (int round = 0; round < 3000; round++) {
      StringBuilder damaged = new StringBuilder(PLAIN);
      for (int slips = 0; slips < 2; slips++) {
        damaged.setCharAt(
            random.nextInt(damaged.length()), marks.charAt(random.nextInt(marks.length())));
      }
      Throwable thrown =
          org.assertj.core.api.Assertions.catchThrowable(
              () -> CustomerFile.parse(damaged.toString()));
      if (thrown != null) {
        assertThat(thrown).as(damaged.toString()).isInstanceOf(InvalidSettingsException.class);
      }
    }
  }
}
