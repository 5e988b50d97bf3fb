package dev.xsr.core.customers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.xsr.core.json.Json;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class YamlEditTest {
  private static final String HEAD = "# Ours 🎉\nid: acme\nbrand: {terms: [Acme]}\n";
  private static final JsonNode RULE =
      Json.mapper()
          .createObjectNode()
          .put("name", "lost bags")
          .put("bucket", "noise")
          .put("query", "\"it's lost\" #bags");
  private static final String WRITTEN =
      "{name: lost bags, bucket: noise, query: '\"it''s lost\" #bags'}";

  static Stream<Arguments> edits() {
    Function<YamlEdit, String> addRule = edit -> edit.add("rules", RULE);
    Function<YamlEdit, String> addTopic = edit -> edit.add("leads.topics", new TextNode("a, b"));
    Function<YamlEdit, String> dropFirst = edit -> edit.remove("competitors.0");
    Function<YamlEdit, String> dropSecond = edit -> edit.remove("competitors.1");
    Function<YamlEdit, String> size = edit -> edit.set("batches.size", new TextNode("20"));
    Function<YamlEdit, String> stop = edit -> edit.remove("poll.via");
    return Stream.of(
        Arguments.of(addRule, "# end", "# end\nrules:\n  - " + WRITTEN + "\n"),
        Arguments.of(
            addRule,
            "rules:\n- name: a\n  query: >\n    b\n  bucket: noise # why\n\n# next\nmute: {}\n",
            "rules:\n- name: a\n  query: >\n    b\n  bucket: noise # why\n- "
                + WRITTEN
                + "\n\n# next\nmute: {}\n"),
        Arguments.of(
            addTopic, "leads: {topics: [x]} # why\n", "leads: {topics: [x, \"a, b\"]} # why\n"),
        Arguments.of(
            addTopic, "leads:\n  topics:\n    - x", "leads:\n  topics:\n    - x\n    - \"a, b\"\n"),
        Arguments.of(addTopic, "leads: # none yet\n", "leads: {topics: [\"a, b\"]} # none yet\n"),
        Arguments.of(dropFirst, "competitors: [A, B] # why\n", "competitors: [B] # why\n"),
        Arguments.of(dropSecond, "competitors: [A, {name: B}]\n", "competitors: [A]\n"),
        Arguments.of(dropSecond, "competitors: [A, # so,\n  B]\n", "competitors: [A, # so,\n  ]\n"),
        Arguments.of(dropFirst, "competitors: A\n", "competitors: []\n"),
        Arguments.of(
            dropFirst,
            "competitors:\n  # rivals\n  - name: A-1\n    terms: [a]\n  # kept\n  - B\n",
            "competitors:\n  # rivals\n  # kept\n  - B\n"),
        Arguments.of(dropFirst, "competitors:\n  - A\n", "competitors:\n"),
        Arguments.of(size, "batches:\n  Size: 5 # few\n", "batches:\n  Size: 20 # few\n"),
        Arguments.of(stop, "poll: {via: x} # why\n", "poll: {via: null} # why\n"),
        Arguments.of(size, "", "batches: {size: 20}\n"));
  }

  @ParameterizedTest
  @MethodSource("edits")
  void everythingElseStaysAsWritten(Function<YamlEdit, String> edit, String before, String after) {
    assertThat(edit.apply(new YamlEdit(HEAD + before))).isEqualTo(HEAD + after);
    assertThat(edit.apply(new YamlEdit((HEAD + before).replace("\n", "\r\n"))))
        .isEqualTo((HEAD + after).replace("\n", "\r\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a\"], id: [\"b", "x\nid: other", "it's # no", "null", "~", "*a", "@語 🎉", "\\"})
  void aValueStaysAValue(String typed) {
    String edited =
        new YamlEdit(HEAD).add("competitors", Json.mapper().createObjectNode().put("name", typed));

    assertThat(YamlEdit.values(edited).at("/competitors/0/name").asText()).isEqualTo(typed);
    assertThat(YamlEdit.values(edited).path("id").asText()).isEqualTo("acme");
  }

  @Test
  void aPathThatNamesNothingIsRefused() {
    YamlEdit edit = new YamlEdit(HEAD);

    assertThatThrownBy(() -> edit.remove("brand.terms.1")).hasMessageContaining("no item");
    assertThatThrownBy(() -> edit.remove("id.0")).hasMessageContaining("not a list");
    assertThatThrownBy(() -> edit.add("id", RULE)).hasMessageContaining("not a list");
    assertThatThrownBy(() -> edit.set("brnad", RULE)).hasMessageStartingWith("unknown key");
    assertThatThrownBy(() -> edit.set("a..b", RULE)).hasMessageContaining("a path looks like");
  }

  @Test
  void aRivalMayBeANameAlone() {
    assertThat(
            CustomerFile.parse(HEAD + "competitors: [Potware, {name: L, handles: [loop]}]")
                .customer()
                .competitors())
        .extracting(Competitor::termsOrName)
        .containsExactly(List.of("Potware"), List.of());
  }
}
