package dev.xsr.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.testing.Commands;
import dev.xsr.cli.testing.TestStack.Result;
import dev.xsr.core.json.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassifyAndEvalTest {
  private static final String LABELLED =
      """
      text,label
      Kettlebyte has a new reports page,brand_mention
      Kettlebyte has a new logo,Brand Mention
      That kettle app has a new logo,brand_mention
      Nice weather today,noise
      """;

  @TempDir Path folder;
  private String customer;

  @BeforeEach
  void saveCustomerAsNotepadDoes() throws IOException {
    customer =
        Files.writeString(
                folder.resolve("c.yaml"),
                "id: k\r\nbrand: {terms: [Kettlebyte]}\r\nurgent: {dailyCap: 1}\r\n",
                StandardCharsets.UTF_16)
            .toString();
  }

  @Test
  void jsonOutputIsOneResultAPostInOrderWithProblemsOnStderr() {
    Result result =
        Commands.run(
            "id,text\n1,Nice weather\n2.1E+18,Lost\n3,Kettlebyte has a new logo\n",
            "classify",
            customer,
            "-",
            "--json");
    assertThat(result.out().lines().map(line -> Json.tree(line.getBytes(UTF_8))))
        .extracting(line -> line.at("/details/tweetId").asText() + " " + line.path("type").asText())
        .containsExactly("1 x_stream_noise", "3 x_stream_brand_mention");
    assertThat(result.err()).contains("standard input, line 3: ");
    assertThat(result.exit()).isEqualTo(2);
  }

  @Test
  void theTableGivesReasonsTotalsAndSavingsByScheduleAndCap() {
    String posts =
        """
        text,followers,date
        Kettlebyte lost my export,90000,2026-10-02 09:01
        Kettlebyte lost my invoices,90000,2026-10-02 09:02
        Kettlebyte has a new logo,10,2026-10-02 09:14
        Kettlebyte has a new page,10,2026-10-02 09:16
        Nice \u001B[2Jweather,10,2026-10-02 09:17
        """;
    Result result = Commands.run(posts, "classify", customer, "-", "--price", "0.25");
    assertThat(result.exit()).isZero();
    assertThat(result.out())
        .contains(
            "brand term: Kettlebyte",
            "URGENT",
            "3 agent runs: 1 urgent and 2 batched",
            "2 runs and $0.50, at $0.25")
        .containsPattern("brand_mention +4 +80%")
        .doesNotContain("\u001B");
  }

  @Test
  void evalGivesEachClassesFiguresAndTheMisses() {
    JsonNode scores = eval(LABELLED, customer, "-");
    assertThat(scores.at("/classes/0/precision").asDouble()).isEqualTo(1);
    assertThat(scores.at("/classes/0/recall").asDouble()).isEqualTo(2.0 / 3);
    assertThat(scores.at("/classes/1/precision").asDouble()).isEqualTo(0.5);
    assertThat(scores.path("macroF1").asDouble())
        .isCloseTo((0.8 + 2.0 / 3) / 2, org.assertj.core.data.Offset.offset(1e-9));
    assertThat(Commands.run(LABELLED, "eval", customer, "-").out())
        .contains("Macro F1 0.733")
        .containsPattern("4 +brand_mention +noise +That kettle app");
  }

  @Test
  void labelsCanBeMappedLeftOutAndMeasuredAgainstTheRest() {
    JsonNode scores =
        eval(
            "How do I export my invoices?,QUE\nThe bus is on time,STM\nI love this so much,EXP\nWo ist der Bus?,FOREIGN\n",
            "-",
            "--map",
            "que=question",
            "--versus-rest",
            "question",
            "--leave-out",
            "FOREIGN");
    assertThat(scores.path("classes"))
        .extracting(each -> each.path("class").asText() + " " + each.path("labelled"))
        .containsExactly("question 1", "rest 2");
    assertThat(scores.path("macroF1").asDouble()).isEqualTo(1);
  }

  @Test
  void theHalvesAlternateAmongThePostsThatAreNotLeftOut() {
    String file = "text,label\nA bus,spam\nEin Bus,foreign\nA car,spam\nA van,spam\n";
    assertThat(eval(file, "-", "--leave-out", "foreign", "--half", "tune").path("misses"))
        .extracting(miss -> miss.path("line").asInt())
        .containsExactly(2, 5);
    assertThat(eval(file, "-", "--leave-out", "foreign", "--half", "test").path("misses"))
        .extracting(miss -> miss.path("line").asInt())
        .containsExactly(4);
  }

  @Test
  void theWorstMissIsTheMostImportantPostThatWasLost() {
    String file =
        "text,label\nKettlebyte has a new logo,noise\nNice weather,competitor\nThat kettle app broke,brand_mention\n";
    assertThat(eval(file, customer, "-", "--misses", "2").path("misses"))
        .extracting(miss -> miss.path("line").asInt())
        .containsExactly(4, 2);
  }

  @Test
  void labelsThatCannotBeMeasuredSayWhatToDo() {
    assertThat(Commands.run("text,label\nA b c,1\nD e f,1\n", "eval", "-").err())
        .containsOnlyOnce("--map 1=CLASS");
    assertThat(Commands.run("text,label\nA b c,1\n", "eval", "-", "--versus-rest", "spam").err())
        .contains("no post is labelled spam");
    assertThat(Commands.run(LABELLED, "eval", "-").err()).contains("CUSTOMER_FILE");
    assertThat(Commands.run("text\nA b c\n", "eval", "-").exit()).isEqualTo(2);
  }

  @Test
  void theLabelsThatCountAsTheRestAreNamed() {
    Result result =
        Commands.run(
            "text,label\nIt broke,1\nIt broke again,１\nA bus,0\nA car,0.0\nA van,#REF!\n",
            "eval",
            "-",
            "--map",
            "1=complaint",
            "--versus-rest",
            "complaint",
            "--json");
    assertThat(result.json().get(0).at("/classes/0/labelled").asInt()).isEqualTo(2);
    assertThat(result.err())
        .startsWith("standard input: counted as the rest: '0' (2 posts), '#ref!' (1 post)");
  }

  private static JsonNode eval(String input, String... args) {
    Result result =
        Commands.run(
            input,
            Stream.concat(Stream.of("eval", "--json"), Stream.of(args)).toArray(String[]::new));
    assertThat(result.exit()).as(result.err()).isZero();
    return Json.tree(result.out().getBytes(UTF_8));
  }
}
