package dev.xsr.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.aws.Services;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Imports that went wrong: posts under ids that are not X's, and files that cannot be read. */
class MisfiledIT {
  private static final String ID = "2105000000000013101";
  private static final String WORDS = "Kettlebyte lost my invoices";
  private static final Map<String, String> STORED =
      Map.of(
          "x" + ID,
          WORDS,
          "2105000000000010000",
          WORDS,
          "file-0123456789abcdef0123456789abcdef",
          WORDS,
          "17",
          WORDS,
          "18",
          "Kettlebyte found my invoices",
          "x2105000000000013102",
          WORDS);

  private final TestCustomer customer = new TestCustomer();
  private final Services services = TestStack.stack().services();

  @Test
  void theTrueIdErasesEveryCopyAndNoNeighbour() {
    storeAsAnEarlierReleaseDid();
    TestStack.xsrWithInput(
            "id,author,text\nx" + ID + ",pim_ono," + WORDS, "import", customer.id, "-")
        .ok();
    TestStack.eventually().until(() -> customer.events(EventType.BRAND_MENTION).size() == 7);

    assertThat(TestStack.xsr("erase", customer.id, "--post", ID).ok().out()).contains("5 erased");
    assertThat(left()).containsExactlyInAnyOrder("18", "x2105000000000013102");
  }

  @Test
  void aDeletionNoticeReachesThoseThatHoldSomeOfItsId() {
    storeAsAnEarlierReleaseDid();

    TestStack.xsrWithInput(
            "{\"delete\":{\"status\":{\"id_str\":\"" + ID + "\"}}}", "import", customer.id, "-")
        .ok();

    TestStack.eventually()
        .untilAsserted(
            () -> assertThat(left()).hasSize(4).doesNotContain("x" + ID, "2105000000000010000"));
  }

  @Test
  void nothingIsStoredFromAFileThatIsMostlyUnreadable() {
    String file = "id,text\n" + "7,Kettlebyte is down\n".repeat(150) + "2.1E+18,Hi\n".repeat(151);

    TestStack.Result result = TestStack.xsrWithInput(file, "import", customer.id, "-");
    TestStack.awaitClassified();

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("lost its last digits", "151 of 301", "nothing was stored");
    assertThat(services.events().find(EventId.match(customer.id, "7"))).isEmpty();
  }

  private void storeAsAnEarlierReleaseDid() {
    STORED.forEach(
        (id, text) ->
            services
                .queue("matches")
                .send(
                    Arrival.historic(
                        customer.id,
                        "import",
                        "test",
                        services.clock().instant(),
                        new Item.Posted(
                            Post.builder(id, text).author(Author.of("pim_ono", 5L)).build()))));
    TestStack.eventually().until(() -> customer.events(EventType.BRAND_MENTION).size() == 6);
  }

  private List<String> left() {
    return customer.events(EventType.BRAND_MENTION).stream()
        .map(event -> event.detailsAs(Match.class))
        .filter(match -> !match.wasErased())
        .map(Match::tweetId)
        .toList();
  }
}
