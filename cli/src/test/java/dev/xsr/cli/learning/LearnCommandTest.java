package dev.xsr.cli.learning;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.testing.Commands;
import dev.xsr.cli.testing.TestStack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LearnCommandTest {
  @TempDir Path temp;
  private String customer;
  private String learnt;

  @BeforeEach
  void writeTheCustomer() throws IOException {
    customer = write("acme.yaml", "{id: acme, brand: {terms: [Kettlebyte, Otter]}}");
    learnt = temp.resolve("acme.learnt").toString();
  }

  @Test
  void whatIsLearntReachesClassifyAndEvalAndHoldsNoWords() throws IOException {
    JsonNode tone = learn(rows(Jargon.complaints(), "1") + rows(Jargon.others(), "0")).get(0);

    assertThat(tone.path("after").asDouble()).isGreaterThan(tone.path("before").asDouble());
    assertThat(classify(Jargon.UNSEEN).at("/details/tone").asText()).isEqualTo("other");
    assertThat(classify(Jargon.UNSEEN, "--learnt", learnt).at("/details/tone").asText())
        .isEqualTo("complaint");
    String labelled = "text,label\n" + Jargon.UNSEEN + ",complaint\n";
    assertThat(Commands.run(labelled, "eval", customer, "-", "--learnt", learnt).ok().out())
        .contains("accuracy 1.000");
    assertThat(Files.readString(Path.of(learnt))).doesNotContainIgnoringCase("kettle");
  }

  @Test
  void mistakesAloneTeachNothingAndTheNoteSaysWhatIsMissing() {
    JsonNode tone = learn(rows(Jargon.complaints(), "1")).get(0);

    assertThat(tone.path("note").asText()).contains("only mistakes");
    assertThat(classify(Jargon.UNSEEN, "--learnt", learnt)).isEqualTo(classify(Jargon.UNSEEN));
  }

  @Test
  void labelsThatFollowNoPatternFailTheCheck() {
    List<String> posts = Jargon.complaints();
    String atRandom =
        IntStream.range(0, posts.size())
            .mapToObj(i -> posts.get(i) + "," + (i % 4 == 0 || i % 4 == 3 ? 1 : 0) + "\n")
            .collect(Collectors.joining());

    JsonNode tone = learn(atRandom + rows(Jargon.others(), "0")).get(0);

    assertThat(tone.path("note").asText()).contains("did worse");
    assertThat(classify(Jargon.UNSEEN, "--learnt", learnt)).isEqualTo(classify(Jargon.UNSEEN));
  }

  @Test
  void anAmbiguousNameIsLearntFromBuckets() {
    List<String> us =
        List.of("invoice", "login", "app", "export", "pricing", "update", "API", "sync");
    List<String> animal =
        List.of("river", "lake", "zoo", "reeds", "stream", "kelp", "pond", "weir");
    String labelled =
        "text,label\n"
            + rows(us.stream().map(w -> "The new Otter " + w + " is out").toList(), "brand_mention")
            + rows(us.stream().map(w -> "Testing the Otter " + w).toList(), "brand_mention")
            + rows(animal.stream().map(w -> "An otter swam in the " + w).toList(), "noise")
            + rows(animal.stream().map(w -> "Saw a baby otter by the " + w).toList(), "noise");

    Commands.run(labelled, "learn", customer, "-", "--output", learnt).ok();

    JsonNode wild = classify("An otter caught a fish near the bridge", "--learnt", learnt);
    assertThat(wild.path("type").asText()).isEqualTo("x_stream_noise");
    assertThat(wild.at("/details/reasons/0").asText()).contains("otter is not about you here");
    assertThat(classify("Otter has a new billing page", "--learnt", learnt).path("type").asText())
        .isEqualTo("x_stream_brand_mention");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "text,label",
        "{}",
        "{\"format\":1,\"heads\":{\"anger\":{}}}",
        "{\"format\":1,\"heads\":{\"lead\":{\"bias\":1}}}",
        "{\"format\":1,\"heads\":{\"lead\":{\"bias\":1e999,\"signs\":{},\"weights\":[]}}}",
        "{\"format\":2,\"heads\":{}}"
      })
  void aFileThatLearnDidNotWriteIsRefusedByName(String content) throws IOException {
    TestStack.Result result =
        Commands.run("text\nhi\n", "classify", customer, "-", "--learnt", write("bad", content));

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("bad is ", "xsr learn");
  }

  @Test
  void learnOverwritesNoInputAndTakesNoFileForACustomersId() {
    assertThat(Commands.run("", "learn", customer, "-", "--output", customer).err())
        .contains("would overwrite");
    assertThat(Commands.run("", "learn", customer, "-").err()).contains("give --output FILE");
  }

  @Test
  void classifyKeepsTheOrderOfALongFileAndShowsProgress() throws IOException {
    List<String> texts =
        IntStream.range(0, 3000)
            .mapToObj(i -> (i % 100 == 0 ? "Kettlebyte " : "tea ") + i)
            .toList();
    String posts = write("posts.csv", "text\n" + String.join("\n", texts));

    TestStack.Result result = Commands.run("", "classify", customer, posts, "--json").ok();

    assertThat(result.json().stream().map(each -> each.at("/details/text").asText()))
        .containsExactlyElementsOf(texts);
    assertThat(result.err()).contains("100%  3,000 posts");
  }

  private JsonNode learn(String rows) {
    String[] args = {
      "learn",
      customer,
      "-",
      "--output",
      learnt,
      "--map=1=complaint",
      "--versus-rest=complaint",
      "--json"
    };
    return Commands.run("text,label\n" + rows, args).ok().json().get(0).path("parts");
  }

  private JsonNode classify(String text, String... more) {
    String[] args =
        Stream.concat(Stream.of("classify", customer, "-", "--json"), Stream.of(more))
            .toArray(String[]::new);
    return Commands.run("text\n" + text + "\n", args).ok().json().get(0);
  }

  static String rows(List<String> texts, String label) {
    return texts.stream().map(text -> text + "," + label + "\n").collect(Collectors.joining());
  }

  private String write(String name, String content) throws IOException {
    return Files.writeString(temp.resolve(name), content).toString();
  }
}
