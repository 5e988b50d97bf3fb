package dev.xsr.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Engagement;
import dev.xsr.core.posts.Post;
import dev.xsr.core.posts.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImportExportIT {
  private static final List<String> AWKWARD =
      List.of(
          "=HYPERLINK(\"x\") Kettlebyte",
          "+1 for Kettlebyte",
          "-1",
          "@kettlebyte hi",
          "\t=1+1",
          " =1+1 ",
          "'quoted'",
          "1/2",
          "typed &amp; kept",
          "two\r\nlines\rand a third\n",
          "請求書 😀; done");

  @TempDir Path folder;
  private final TestCustomer customer = new TestCustomer();

  @Test
  void importingTwiceStoresEachPostOnceAndNoneAsUrgent() throws IOException {
    String rows =
        IntStream.range(0, 120)
            .mapToObj(n -> "Bus " + n + " is here,10\n")
            .collect(Collectors.joining());
    String file =
        Files.writeString(
                folder.resolve("old.csv"),
                "text,followers\nKettlebyte lost my export,84000\nOops,lots\n" + rows)
            .toString();

    TestStack.Result first = TestStack.xsr("import", customer.id, file);
    TestStack.Result second = TestStack.xsr("import", customer.id, file, "--json");
    TestStack.awaitClassified();

    assertThat(first.exit()).isEqualTo(2);
    assertThat(first.err())
        .contains("line 3: followers", "] 100%  121 posts")
        .containsPattern("] 8[0-9]%  100 posts");
    assertThat(second.json().get(0).path("queued").asInt()).isEqualTo(121);
    assertThat(awaitPosts(customer, 121)).hasSize(121);
    assertThat(customer.events(EventType.BRAND_MENTION).get(0).detailsAs(Match.class).source())
        .isEqualTo("import");
    assertThat(customer.events(EventType.CONSUMED)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "jsonl"})
  void whatIsExportedIsImportedUnchanged(String format) {
    List<Post> posts = store(AWKWARD);
    String file = folder.resolve("all." + format).toString();
    TestStack.xsr("export", customer.id, "--type", "*", "--output", file).ok();

    TestCustomer other = new TestCustomer();
    TestStack.xsr("import", other.id, file).ok();

    assertThat(awaitPosts(other, posts.size())).containsExactlyInAnyOrderElementsOf(posts);
  }

  @Test
  void noCellOfTheCsvIsAFormulaAndIdsAreText() throws IOException {
    List<Post> posts = store(AWKWARD);
    String csv = TestStack.xsr("export", customer.id).ok().out();

    assertThat(csv).startsWith("\uFEFF");
    List<CSVRecord> rows =
        CSVParser.parse(csv, CSVFormat.RFC4180.builder().setHeader().get()).getRecords();
    assertThat(rows)
        .extracting(row -> row.get("tweetId"))
        .containsExactlyElementsOf(posts.stream().map(post -> "'" + post.id()).toList());
    assertThat(rows.get(0).get("text")).isEqualTo("'" + AWKWARD.get(0));
    assertThat(rows.stream().flatMap(CSVRecord::stream))
        .noneMatch(cell -> cell.matches("(?s)\\s*[=+@-].*"));
  }

  @Test
  void exportFiltersByTypeAndTime() {
    store(List.of("first", "second", "third"));
    assertThat(
            TestStack.xsr(
                    "export",
                    customer.id,
                    "--json",
                    "--since",
                    "2026-01-02",
                    "--until",
                    "2026-01-03")
                .ok()
                .json())
        .extracting(event -> event.at("/details/text").asText())
        .containsExactly("second");
    assertThat(
            TestStack.xsr("export", customer.id, "--json", "--type", "competitor,lead_signal")
                .ok()
                .out())
        .isEmpty();
    assertThat(TestStack.xsr("export", customer.id, "--since", "soon").exit()).isEqualTo(2);
  }

  @Test
  void aDryRunShowsWhatWouldMoveAndStoresNothing() {
    String moving = customer.post("Kettlebyte soup recipe", 100L);
    customer.mention();
    awaitPosts(customer, 2);
    String file = "id: " + customer.id + "\nbrand: {terms: [Kettlebyte], exclude: [recipe]}";
    long version = TestStack.stack().settings(customer.id).version();

    assertThat(
            TestStack.xsrWithInput(file, "customer", "apply", "-", "--dry-run", "--json")
                .ok()
                .json())
        .extracting(
            move ->
                move.path("tweetId").asText()
                    + " "
                    + move.path("from").asText()
                    + " "
                    + move.path("to").asText())
        .containsExactly(moving + " brand_mention noise");
    assertThat(
            TestStack.xsrWithInput(file, "customer", "apply", "-", "--dry-run", "--limit", "1")
                .ok()
                .out())
        .contains("move 0 of 1 stored post (the newest");
    assertThat(TestStack.stack().settings(customer.id).version()).isEqualTo(version);
  }

  @Test
  void anErasedPostIsNeitherPreviewedNorImportedAgain() {
    String id = TestCustomer.newPostId();
    Match erased =
        new Match(
            id,
            "",
            null,
            null,
            "",
            "brand",
            0.5,
            Tone.OTHER,
            false,
            List.of(),
            List.of(),
            List.of(),
            null,
            null,
            null);
    TestStack.stack()
        .services()
        .events()
        .append(
            Event.of(
                EventId.match(customer.id, id),
                EventType.BRAND_MENTION,
                Clock.systemUTC(),
                erased));
    awaitPosts(customer, 1);

    assertThat(
            TestStack.xsrWithInput(
                    "id: " + customer.id + "\nbrand: {terms: [K]}",
                    "customer",
                    "apply",
                    "-",
                    "--dry-run")
                .ok()
                .out())
        .contains("move 0 of 0");
    for (String format : List.of("csv", "jsonl")) {
      String exported = TestStack.xsr("export", customer.id, "--format", format).ok().out();
      assertThat(exported).contains(id);
      assertThat(TestStack.xsrWithInput(exported, "import", customer.id, "-").ok().out())
          .contains("Queued 0 posts");
    }
  }

  /** Stores the texts as noise, one a day from 2026-01-01, each with every part of a post. */
  private List<Post> store(List<String> texts) {
    List<Post> posts = new ArrayList<>();
    Classification noise =
        new Classification(
            Bucket.NOISE, "=rule", 0, Tone.OTHER, false, List.of("@reason"), List.of(), List.of());
    for (String text : texts) {
      Instant at = Instant.parse("2026-01-01T00:00:00Z").plus(Duration.ofDays(posts.size()));
      Post post =
          Post.builder(TestCustomer.newPostId(), text)
              .author(new Author("5550001", posts.isEmpty() ? "007" : "none", "Mira", 8400L, true))
              .postedAt(at)
              .lang("en")
              .engagement(new Engagement(3L, null, 0L, null))
              .links(List.of("https://example.com/a,b"))
              .quoted(new Reference("7", "jo_b", "R&amp;D"))
              .upstream(List.of("@tag"))
              .build();
      TestStack.stack()
          .services()
          .events()
          .append(
              new Event(
                  EventId.match(customer.id, post.id()),
                  EventType.NOISE,
                  at,
                  Json.write(Match.of(post, noise, "xquik"))));
      posts.add(post);
    }
    awaitPosts(customer, posts.size());
    return posts;
  }

  private static List<Post> awaitPosts(TestCustomer owner, int count) {
    return TestStack.eventually()
        .until(
            () -> owner.events(EventType.matches().toArray(EventType[]::new)),
            events -> events.size() >= count)
        .stream()
        .map(event -> event.detailsAs(Match.class).toPost())
        .toList();
  }
}
