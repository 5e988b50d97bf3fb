package dev.xsr.core.customers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.xsr.core.json.Json;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MuteEditTest {
  private static final String HEAD = "# Ours 🎉\nid: acme\nbrand: {terms: [Acme]}\n";

  static Stream<Arguments> layouts() {
    return Stream.of(
        Arguments.of("", "mute: {authors: [\"pest\"]}\n"),
        Arguments.of("# the end", "# the end\nmute: {authors: [\"pest\"]}\n"),
        Arguments.of("mute:\n", "mute: {authors: [\"pest\"]}\n"),
        Arguments.of("mute: {}\n", "mute: {authors: [\"pest\"]}\n"),
        Arguments.of("mute: {terms: [nft]}\n", "mute: {authors: [\"pest\"], terms: [nft]}\n"),
        Arguments.of(
            "mute:\n  terms: [nft] # why\n",
            "mute:\n  authors: [\"pest\"]\n  terms: [nft] # why\n"),
        Arguments.of("mute:\n  authors: []\n", "mute:\n  authors: [\"pest\"]\n"),
        Arguments.of("mute:\n  authors: ~\n", "mute:\n  authors: [\"pest\"]\n"),
        Arguments.of("mute:\n  authors: bot\n", "mute:\n  authors: [bot, \"pest\"]\n"),
        Arguments.of(
            "mute:\n  authors: [bot] # why\n", "mute:\n  authors: [\"pest\", bot] # why\n"),
        Arguments.of(
            "mute:\n  authors:\n    - bot # why\n",
            "mute:\n  authors:\n    - \"pest\"\n    - bot # why\n"),
        Arguments.of("mute:\n  authors:\n  - bot\n", "mute:\n  authors:\n  - \"pest\"\n  - bot\n"),
        Arguments.of("Mute:\n\tAuthors: [@bot]\n", "Mute:\n\tAuthors: [\"pest\", @bot]\n"),
        Arguments.of(
            "mute: {terms: [🎉\u200B🎉], authors: bot}\n",
            "mute: {terms: [🎉\u200B🎉], authors: [bot, \"pest\"]}\n"),
        Arguments.of("mute: {authors: [PEST]}\n", "mute: {authors: [PEST]}\n"));
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void everythingElseStaysAsWritten(String before, String after) {
    assertThat(mute(HEAD + before, "@pest")).isEqualTo(HEAD + after);
    assertThat(mute((HEAD + before).replace("\n", "\r\n"), "pest"))
        .isEqualTo((HEAD + after).replace("\n", "\r\n"));
  }

  @Test
  void aJsonFileStaysJson() {
    String muted = mute("{\"id\": \"acme\", \"brand\": {\"terms\": [\"Acme\"]}}", "007");
    assertThat(Json.tree(muted.getBytes(UTF_8)).at("/mute/authors/0").asText()).isEqualTo("007");
  }

  @Test
  void aListThatAnAliasSharesIsLeftToAPerson() {
    assertThatThrownBy(
            () -> mute(HEAD + "urgent:\n  vips: &all\n    - bot\nmute: {authors: *all}\n", "pest"))
        .hasMessageContaining("by hand");
  }

  @Test
  void aHandleCannotAddSettings() {
    assertThatThrownBy(() -> mute(HEAD, "a\"], terms: [\"b"))
        .hasMessageContaining("a handle of letters");
  }

  private static String mute(String text, String author) {
    return MuteEdit.mute(CustomerFile.parse(text), author).text();
  }
}
