package dev.xsr.cli.insight;

import static dev.xsr.core.classify.Tone.COMPLAINT;
import static dev.xsr.core.classify.Tone.PRAISE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.cli.api.Api;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.events.Event;
import dev.xsr.core.posts.Author;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportIT {
  static final String HOSTILE = "battery life <script>alert(1)</script> {{title}} <!channel>";

  private final TestCustomer customer =
      new TestCustomer("tags: [{name: '<b>Power</b>', query: battery}]");
  private final Talk talk = new Talk(customer);

  @Test
  void theCommandAndTheApiWriteOnePageInWhichPostsStayText(@TempDir Path folder)
      throws IOException {
    talk.mention(9, PRAISE, "fine");
    talk.answer(talk.mention(3, COMPLAINT, "the battery life is poor"), 42);
    talk.mention(2, COMPLAINT, HOSTILE);
    Path file = folder.resolve("week.html");

    TestStack.xsr("report", customer.id, "--since", "7d", "-o", file.toString()).ok();
    Api.Got got = Api.as(customer, "read").get("report?since=7d");

    assertThat(got.headers().firstValue("x-complete")).contains("true");
    for (String page : new String[] {Files.readString(file), got.body()}) {
      assertThat(page)
          .startsWith("<!doctype html>")
          .contains("Kettlebyte on X", "<b>100%</b>", "was 0%", "<b>42 min</b>", "<td>battery life")
          .contains("&lt;script&gt;alert(1)&lt;/script&gt; {{title}}", "&lt;b&gt;Power")
          .doesNotContain("<script", "<link", "src=", "url(", "Not all of this");
    }
  }

  @Test
  void aReportOfNothingInventsNoShare() {
    String page = TestStack.xsr("report", customer.id, "--since", "24h").ok().out();

    assertThat(page)
        .contains("<b>0</b>", "<b>–</b>", "Tone by hour")
        .doesNotContain("<b>0%", "NaN");
    assertThat(TestStack.xsr("report", customer.id, "--since", "400d").err()).contains("366 days");
  }

  @Test
  void thePlainCsvShowsPostsAsCorrectedAndNoneThatWasErased() {
    Event missed = talk.post(3, Bucket.NOISE, PRAISE, "=1+1, \"ha\"", Author.of("ines", 7L));
    Event gone = talk.mention(2, COMPLAINT, "erase me");
    Api api = Api.as(customer, "operator");
    api.post(
            "tweets/" + missed.tweetId() + "/correction",
            Map.of("bucket", "brand_mention", "tone", "question"))
        .ok();
    TestStack.xsr("erase", customer.id, "--post", gone.tweetId()).ok();

    String file =
        TestStack.xsr("export", customer.id, "--format", "plain", "--type", "brand_mention")
            .ok()
            .out();

    assertThat(file.lines())
        .containsExactly(
            "\uFEFFDate (UTC),Author,Followers,Text,Kind,Tone,Urgent,Competitors,Why,Link",
            missed.createdAt().toString().replace('T', ' ').replace("Z", "")
                + ",\"ines\",7,\"'=1+1, \"\"ha\"\"\",mention,question,no,,\"seeded\","
                + "\"https://x.com/ines/status/%s\"".formatted(missed.tweetId()));
    assertThat(api.get("export?format=plain&type=brand_mention").body()).isEqualTo(file);
  }
}
