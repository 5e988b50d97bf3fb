package dev.xsr.cli.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.events.EventType;
import dev.xsr.core.state.Key;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RevisionsIT {
  @TempDir Path folder;
  private final TestCustomer customer = new TestCustomer("# ours\nmute: {terms: [nft]} # why\n");
  private final Api mira = Api.as(customer, "operator", "Mira");
  private final String first = mira.get("settings").ok().path("text").asText();

  @Test
  void applySaysWhoseEditItReplacedAndHowToGetItBack() {
    String edited = addTopic("kettles").ok().path("text").asText();
    assertThat(edited).contains("# ours\n", "# why", "[invoicing tool, \"kettles\"]");

    TestStack.Result refused = apply(first, "--if-revision", "1");
    assertThat(refused.exit()).isEqualTo(1);
    assertThat(refused.err()).contains("version 2, saved by Mira");
    assertThat(apply(first, "--dry-run").ok().err()).contains("would replace someone else's edit");

    TestStack.Result applied = apply(first, "--json").ok();
    assertThat(applied.json().get(0).path("version").asInt()).isEqualTo(3);
    assertThat(applied.err())
        .contains(
            "-leads: {topics: [invoicing tool, \"kettles\"]}",
            "+leads: {topics: [invoicing tool]}",
            "someone else's edit: version 2, saved by Mira",
            "xsr customer show " + customer.id + " --revision 2");
    String back = TestStack.xsr("customer", "show", customer.id, "--revision", "2").ok().out();
    assertThat(back).isEqualTo(edited);
    assertThat(apply(back, "--if-revision", "3").ok().err()).doesNotContain("someone else");
    assertThat(apply(back).ok().out()).contains("version 4");
    assertThat(TestStack.xsr("customer", "history", customer.id, "--json").ok().json())
        .extracting(row -> row.at("/saved/via").asText())
        .containsExactly("command", "command", "api", "command");
    assertThat(TestStack.xsr("customer", "show", customer.id, "--revision", "5").exit())
        .isEqualTo(2);
  }

  @Test
  void editorsAtOnceLoseNothingAndEachRevisionShowsItsDifference() {
    Concurrently.run(4, thread -> addTopic("topic " + thread).ok());
    mira.post("mutes", Map.of("author", "pest")).ok();

    assertThat(
            mira.pages("settings/revisions?limit=2").stream()
                .flatMap(page -> Api.each(page.path("revisions"), "/version").stream()))
        .containsExactly("6", "5", "4", "3", "2", "1");
    JsonNode muted = mira.get("settings/revisions/6").ok();
    assertThat(muted.at("/saved/by").asText()).isEqualTo("Mira");
    assertThat(muted.path("text").asText()).contains("topic 0", "topic 1", "topic 2", "topic 3");
    assertThat(Api.each(muted.path("made"), "")).contains("-mute: {terms: [nft]} # why");
    assertThat(muted.path("restoring")).isEmpty();
    assertThat(Api.each(mira.get("settings/revisions/1").ok().path("restoring"), ""))
        .contains("+mute: {terms: [nft]} # why");
    mira.get("settings/revisions/7").isProblem(404, "No revision 7");
    mira.send("PATCH", "settings", Map.of("version", 2, "changes", List.of()))
        .isProblem(409, "saved by Mira");
    mira.send("PATCH", "settings", Map.of("changes", List.of(Map.of("path", "id", "set", "other"))))
        .isProblem(422, "id must stay");
  }

  @Test
  void settingsFromBeforeRevisionsAreKeptWhenTheyAreReplaced() {
    TestStack.stack()
        .services()
        .state()
        .update(
            Key.of("customers", customer.id),
            CustomerFile.class,
            stored -> CustomerFile.parse(first + "# as it was\n"));

    assertThat(apply(first).ok().err()).contains("what may be someone else's edit: version 2.");
    assertThat(mira.get("settings/revisions/2").ok().path("text").asText()).endsWith("as it was\n");
  }

  @Test
  void severalFilesAreAllCheckedBeforeAnyIsStored() throws IOException {
    TestCustomer other = new TestCustomer();
    String ours = file("a", first + "# more\n");
    String theirs =
        file("b", "id: " + other.id + "\nbrand: {terms: [B]}\ncompetitors: [Potware, Ledgerloop]");

    assertThat(TestStack.xsr("customer", "apply", ours, file("c", "id: [")).exit()).isEqualTo(2);
    assertThat(TestStack.xsr("customer", "apply", ours, ours).err()).contains("a second file");
    assertThat(mira.get("settings").ok().path("version").asInt()).isEqualTo(1);
    assertThat(TestStack.xsr("customer", "apply", ours, theirs, "--json").ok().json())
        .extracting(row -> row.path("version").asInt())
        .containsExactly(2, 2);
  }

  @Test
  void aPreviewShowsChangesOfToneAndUrgency() {
    String post = customer.mention();
    TestStack.eventually().until(() -> customer.events(EventType.BRAND_MENTION).size() == 1);
    String candidate = first + "urgent: {vips: [mira_ok]}\ncues: {complaint: [reports page]}\n";

    JsonNode preview = mira.post("settings/preview", Map.of("text", candidate)).ok();

    assertThat(preview.path("moves")).isEmpty();
    assertThat(preview.at("/changes/0/tweetId").asText()).isEqualTo(post);
    assertThat(preview.at("/changes/0/was/urgent").asBoolean()).isFalse();
    assertThat(preview.at("/changes/0/becomes").toString())
        .isEqualTo("{\"tone\":\"complaint\",\"urgent\":true}");
    assertThat(apply(candidate, "--dry-run").ok().out()).contains("-> complaint, urgent: 1 post");
    assertThat(mira.post("settings/preview", Map.of("text", first)).ok().path("changes")).isEmpty();
  }

  private Api.Got addTopic(String topic) {
    return mira.send(
        "PATCH",
        "settings",
        Map.of("changes", List.of(Map.of("path", "leads.topics", "add", topic))));
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name + ".yaml"), text).toString();
  }

  private static TestStack.Result apply(String text, String... flags) {
    return TestStack.xsrWithInput(
        text,
        Stream.concat(Stream.of("customer", "apply", "-"), Stream.of(flags))
            .toArray(String[]::new));
  }
}
