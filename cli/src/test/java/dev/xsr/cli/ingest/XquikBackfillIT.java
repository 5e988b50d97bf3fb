package dev.xsr.cli.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.cli.testing.TestStack;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class XquikBackfillIT extends AtXquik {
  private static final String BRAND_ONLY = "competitors: []\nleads: {}\n";

  XquikBackfillIT() {
    super(BRAND_ONLY);
  }

  @Test
  void postsFromBeforeAnyMonitorAreFoundBySearchAndPaidForOnce() {
    List<DocumentedXquik.Post> wanted = post(10);
    xquik.post(Instant.now().minus(Duration.ofDays(4)));

    assertThat(backfill().ok().out()).contains("10 queued from Xquik");

    assertStored(wanted);
    assertThat(xquik.billed).hasValue(10);
    assertThat(Ingest.match(customer, wanted.get(0).id()).rule()).isEqualTo("brand");
  }

  @Test
  void theCapHoldsAndALaterRunGoesOnThoughItsCursorHasExpired() {
    TestStack.awaitRoomInTheDay();
    List<DocumentedXquik.Post> wanted = post(20);

    assertThat(backfill("--cap", "10").err()).contains("daily cap of 10");
    assertThat(xquik.billed).hasValue(10);
    provider.answer =
        request -> {
          xquik.expireCursors();
          return xquik.answer(request);
        };
    backfill().ok();

    assertStored(wanted);
    assertThat(xquik.billed).as("one post again at each new start").hasValueLessThan(30);
  }

  @Test
  void anEmptyResultSaysWhatWasSearched() {
    assertThat(backfill().ok().out())
        .contains("0 queued from Xquik", "brand", "(@kettlebyte OR \"Kettlebyte\") -is:retweet");
    assertThat(backfill("--json").ok().json().get(0).at("/searched/0/text").asText())
        .contains("@kettlebyte");
  }

  @Test
  void aRuleThatXquikRefusesStopsNoOther() {
    customer.apply(
        BRAND_ONLY
            + "rules: [{name: bad, bucket: competitor, query: forbidden},"
            + " {name: good, bucket: competitor, query: export}]");
    post(1);

    TestStack.Result result = backfill();

    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.err()).contains("'bad'", "424");
    assertThat(result.out()).contains("2 queued");
    DocumentedXquik.Post newer = xquik.post(Instant.now().minusMillis(1));
    backfill();
    customer.awaitMatch(newer.id());
  }

  @Test
  void withHistoryPostsAreFiledUnderTheTimeTheyWereWritten() {
    DocumentedXquik.Post old = post(1).get(0);

    backfill("--history").ok();

    assertThat(customer.awaitMatch(old.id()).createdAt()).isEqualTo(old.at());
  }

  private List<DocumentedXquik.Post> post(int count) {
    Instant start = Instant.now().minus(Duration.ofDays(2)).truncatedTo(ChronoUnit.SECONDS);
    return IntStream.range(0, count).mapToObj(i -> xquik.post(start.plusSeconds(60L * i))).toList();
  }

  private TestStack.Result backfill(String... more) {
    return TestStack.xsr(
        Stream.concat(Stream.of("backfill", customer.id, "--since", "3d"), Stream.of(more))
            .toArray(String[]::new));
  }

  private void assertStored(List<DocumentedXquik.Post> posts) {
    Ingest.assertStored(customer, posts.stream().map(DocumentedXquik.Post::id).toList());
  }
}
