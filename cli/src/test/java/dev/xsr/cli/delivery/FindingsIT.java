package dev.xsr.cli.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.drain.Run;
import dev.xsr.core.posts.Post;
import dev.xsr.core.state.Key;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Reports that are sent, and what a spike's alert says. The rig starts on a Monday at midnight. */
class FindingsIT {
  @AutoClose private final Rig rig = new Rig("");
  @AutoClose private final Inbox inbox = new Inbox();

  @Test
  void eachDaysReportReachesSlackOnceWhateverRacesOrIsLost() {
    rig.apply("tags: [{name: '<!channel>', query: wifi}]\ndestinations: [" + slack("team") + "]");
    rig.pass(Duration.ofHours(12));
    mentions(3, "the hotel wifi is gone");
    rig.pass(Duration.ofHours(12).plusMinutes(11));

    Concurrently.run(2, unused -> poll());
    rig.settle();
    rig.services.state().delete(Key.of("alerts#" + rig.id, "daily-report-2026-03-02"));
    pollAndSend();

    assertThat(inbox.received).hasSize(1);
    assertThat(inbox.received.get(0).json().toString())
        .contains("Kettlebyte on X, 2 Mar 2026", "Mentions: 3 (was 0)", "hotel wifi: 3")
        .contains("&lt;!channel&gt;")
        .doesNotContain("<!channel>");

    rig.apply("destinations: [" + slack("team") + ", " + slack("late") + "]");
    pollAndSend();
    assertThat(inbox.received).hasSize(2);

    rig.pass(Duration.ofDays(1));
    pollAndSend();
    assertThat(inbox.received).hasSize(4);
    assertThat(inbox.received.get(3).json().toString()).contains("Mentions: 0 (was 3)");
  }

  @Test
  void aWeeksReportIsMailedAsThePageOnceTheWeekIsOverAndNotWhilePaused() throws IOException {
    rig.apply("destinations: [{id: boss, kind: email, to: a@example.com, when: [weekly_report]}]");
    mentions(3, "the hotel wifi is <b>gone</b>");
    Path mail = TestStack.DATA.resolve("mail/" + rig.id);
    rig.pass(Duration.ofDays(7).minusMinutes(1));
    pollAndSend();
    assertThat(mail).isDirectoryNotContaining("glob:**2026-03-02*");

    rig.services.customers().standings().pause(rig.id, "test");
    rig.pass(Duration.ofHours(1));
    pollAndSend();
    assertThat(mail).isDirectoryNotContaining("glob:**2026-03-02*");

    rig.services.customers().standings().resume(rig.id);
    rig.pass(Duration.ofHours(1));
    pollAndSend();
    assertThat(Files.readString(mail.resolve("boss.weekly-report-2026-03-02.eml")))
        .contains("Subject: Kettlebyte on X, 2 Mar 2026 to 8 Mar 2026", "text/plain", "text/html")
        .contains("hotel wifi: 3", "is &lt;b&gt;gone")
        .doesNotContain("<b>gone");
  }

  @Test
  void onlyEmailAndSlackTakeAReport() {
    assertThatThrownBy(
            () -> rig.apply("destinations: [" + inbox.webhook("agent", "daily_report") + "]"))
        .hasMessageContaining("only email and slack");
  }

  @Test
  void aSpikesAlertNamesWhatIsRisingAndStoresNoneOfIt() {
    rig.apply(
        "batches: {spikeMinimum: 8, spikeFactor: 3}\ndestinations: ["
            + inbox.webhook("agent", "alert")
            + "]");
    for (int hour = 0; hour < 8; hour++) {
      mentions(1, "my invoice is late");
      rig.pass(Duration.ofHours(1));
      rig.drain(Run.ENGAGEMENT);
    }
    mentions(9, "the bank sync is down");
    mentions(4, "my invoice is late");
    rig.pass(Duration.ofMinutes(5));

    rig.drain(Run.ENGAGEMENT);
    rig.settle();

    assertThat(inbox.received).hasSize(1);
    assertThat(inbox.received.get(0).json().at("/alert/message").asText())
        .endsWith(". Rising: \"bank sync\" (9 posts).");
    assertThat(List.of("alerts#", "volume#"))
        .map(kind -> rig.services.state().list(kind + rig.id, null, Object.class).toString())
        .allSatisfy(rows -> assertThat(rows).contains("spike").doesNotContain("bank"));
  }

  private String slack(String id) {
    return inbox.webhook(id, "daily_report").replace("kind: webhook", "kind: slack");
  }

  private void mentions(int count, String text) {
    IntStream.range(0, count)
        .mapToObj(i -> Post.builder(TestCustomer.newPostId(), text).build())
        .forEach(post -> rig.store(post, Bucket.BRAND_MENTION, 0.5, false));
  }

  private void pollAndSend() {
    assertThat(poll()).contains("\"failed\":{}");
    rig.settle();
  }

  private String poll() {
    try {
      return TestStack.function("PollerFunction", rig.services).invoke("{}");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
