package dev.xsr.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.template.Template;
import dev.xsr.cli.testing.Commands;
import dev.xsr.cli.testing.TestStack.Result;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Invented posts in the shapes of other tools' exports, through the command. */
class ExportsTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          apify-long-post.csv        | CSV from Apify        | 3011 pim_ono brand_mention urgent
          twarc-escaped-newline.csv  | CSV from twarc        | 3021 pim_ono brand_mention urgent
          twarc-repost.csv           | CSV from twarc        | 3031 pim_ono noise, 3032 wren_tally brand_mention, 3033 ula_sums brand_mention
          tags-repost.csv            | CSV from TAGS         | 3034 pim_ono noise
          snscrape-nested.jsonl      | JSON from snscrape    | 3072 pim_ono brand_mention, 3073 pim_ono brand_mention urgent, 3074 pim_ono noise
          brandwatch-shape.csv       | CSV from Brandwatch   | 3161 pim_ono brand_mention urgent, 3162 pim_ono noise
          archive-tweets.js.txt      | JSON from X's archive | 3041 null brand_mention
          rtweet-x-ids.csv           | CSV from rtweet       | 3051 pim_ono brand_mention urgent
          rounded-id-whole-url.csv   | CSV from TAGS         | 3101 pim_ono brand_mention
          display-name-as-handle.csv | CSV from minet        | 3061 kettlebyte noise
          name-is-handle.csv         | CSV                   | 3141 dealz_bot noise
          twint-zone-name.csv        | CSV from twint        | 3091 pim_ono brand_mention
          twscrape.jsonl             | JSON from twscrape    | 3081 pim_ono brand_mention urgent
          brightdata.csv             | CSV from Bright Data  | 3121 pim_ono brand_mention urgent
          gnip.jsonl                 | JSON from Gnip        | 3151 pim_ono brand_mention urgent
          python-bytes.csv           | CSV                   | 3131 null brand_mention, 3132 null brand_mention
          """)
  void eachGivesItsTrueIdsAuthorsAndBuckets(String file, String format, String decisions) {
    Result result = classify(file);

    assertThat(result.json().stream().map(ExportsTest::decision).collect(Collectors.joining(", ")))
        .isEqualTo(decisions);
    assertThat(result.err().lines().filter(line -> line.contains("read as " + format + ":")))
        .hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "archive-tweets.js.txt",
    "brandwatch-shape.csv",
    "brightdata.csv",
    "display-name-as-handle.csv",
    "gnip.jsonl",
    "name-is-handle.csv",
    "twint-zone-name.csv",
    "twscrape.jsonl"
  })
  void eachGivesItsTime(String file) {
    assertThat(classify(file).json().get(0).at("/details/post/postedAt").asText())
        .isEqualTo("2026-10-14T09:15:00.000Z");
  }

  @Test
  void oneLineSaysWhatWasTakenAndWhatWasNotFound() {
    assertThat(classify("rounded-id-whole-url.csv").err().strip())
        .endsWith(
            ": read as CSV from TAGS: text from 'text', id from the address, author from 'from_user',"
                + " date from the id, address from 'status_url';"
                + " not found: followers, counts, links, reply, repost, quote")
        .hasLineCount(1);
  }

  @Test
  void pythonsBytesAreDecodedWithANote() {
    Result result = classify("python-bytes.csv");

    assertThat(result.json())
        .extracting(line -> line.at("/details/text").asText())
        .containsExactly(
            "Bad morning.\nKettlebyte lost my invoices", "Kettlebyte’s export is broken");
    assertThat(result.err()).contains("line 2", "printed as bytes");
  }

  private static Result classify(String file) {
    return Commands.run(
            "",
            "classify",
            Template.home().resolve("examples/demo.yaml").toString(),
            Template.home().resolve("cli/src/test/resources/exports/" + file).toString(),
            "--json")
        .ok();
  }

  private static String decision(JsonNode line) {
    JsonNode details = line.path("details");
    return details.path("tweetId").asText().replaceFirst("^210500000000000", "")
        + " "
        + details.path("authorUsername").asText()
        + " "
        + line.path("type").asText().replace("x_stream_", "")
        + (details.path("urgent").asBoolean() ? " urgent" : "");
  }
}
