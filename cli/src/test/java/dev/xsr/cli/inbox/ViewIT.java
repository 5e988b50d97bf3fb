package dev.xsr.cli.inbox;

import static dev.xsr.cli.testing.TestStack.servicesAt;
import static dev.xsr.cli.testing.TestStack.stack;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.aws.Services;
import dev.xsr.aws.wiring.ReplyDesks;
import dev.xsr.cli.api.Api;
import dev.xsr.cli.api.Seeds;
import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.erasure.Eraser;
import dev.xsr.core.inbox.Inbox;
import dev.xsr.core.inbox.InboxFilter;
import dev.xsr.core.inbox.Shelf;
import dev.xsr.core.inbox.Views;
import dev.xsr.core.replies.Reply;
import dev.xsr.core.replies.TriageDesk;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.Page;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What the inbox's view costs, and what it survives. */
class ViewIT {
  private static final InboxFilter WAITING = InboxFilter.of(Shelf.WAITING);

  /** The larger queue. {@code -Dinbox.items=20000} gives the figure in the manual. */
  private static final int MANY = Integer.getInteger("inbox.items", 3000);

  private record Cost(int calls, long bytes) {}

  private final TestCustomer customer = new TestCustomer();
  private final Services services = stack().services();

  @Test
  void aPageWithItsCountsReadsAboutTheSameAtAnySizeAndARefreshOnlyWhatIsNew() {
    List<Cost> few = costs(customer, 1000);
    List<Cost> many = costs(new TestCustomer(), MANY);

    System.out.printf("page, idle refresh, refresh: 1000 %s; %d %s%n", few, MANY, many);
    assertThat(many.get(0).calls()).isEqualTo(few.get(0).calls());
    assertThat(many.get(0).bytes()).isLessThan(few.get(0).bytes() * 5 / 4);
    assertThat(many.get(1).bytes()).isLessThan(few.get(0).bytes() / 4);
    assertThat(many.get(2).calls()).isLessThan(few.get(0).calls());
  }

  /** Of a page, of a refresh that finds nothing, and of one that finds an arrival. */
  private static List<Cost> costs(TestCustomer of, int items) {
    Queues.fill(of.id, items);
    long revision = inbox(stack().services(), of).counts().revision();
    try (FaultProxy proxy = new FaultProxy()) {
      // A clock that stands still, so that no reading is the one a minute that goes further back.
      Inbox inbox = inbox(proxy.services(Clock.fixed(Instant.now(), ZoneOffset.UTC)), of);
      var unused = inbox.counts();
      Cost page =
          cost(proxy, () -> assertThat(inbox.list(WAITING, null, 50).total()).isEqualTo(items));
      Cost idle =
          cost(proxy, () -> assertThat(inbox.changes(WAITING, revision).replies()).isEmpty());
      assertThat(proxy.calls).noneMatch(FaultProxy.Call::isWrite);
      String id = Queues.add(of.id, "late", "Kettlebyte is down!");
      Cost refresh =
          cost(
              proxy,
              () ->
                  assertThat(ids(inbox.changes(WAITING, revision).replies())).containsExactly(id));
      return List.of(page, idle, refresh);
    }
  }

  private static Cost cost(FaultProxy proxy, Runnable work) {
    proxy.calls.clear();
    long before = proxy.bytesRead();
    work.run();
    return new Cost(proxy.calls.size(), proxy.bytesRead() - before);
  }

  @Test
  void aFirstReadingThatRunsOutOfTimeSaysSoAndGoesOnAndStaysRightAsItemsMove() {
    List<String> ids = new ArrayList<>(Queues.fill(customer.id, 1100));
    Inbox hurried = ReplyDesks.inbox(services, stack().customer(customer.id), () -> false);
    assertThatThrownBy(hurried::counts).isInstanceOf(Views.BehindException.class);
    assertThat(hurried.counts().waiting()).isEqualTo(1100);
    InboxFilter questions =
        new InboxFilter(Shelf.WAITING, null, Tone.QUESTION, null, null, null, null);
    assertThat(all(questions)).hasSize(110);

    List<String> gone = new ArrayList<>(ids.subList(0, 230));
    Random random = new Random(7);
    random.ints(30, 230, 1100).distinct().forEach(i -> gone.add(ids.get(i)));
    Collections.shuffle(gone, random);
    Concurrently.run(
        4,
        part -> {
          desk().dismiss(gone.subList(gone.size() * part / 4, gone.size() * (part + 1) / 4));
          return inbox(services, customer).counts();
        });

    ids.removeAll(gone);
    // Later, when a step that the index showed late has been met too.
    assertThat(inbox(in(Duration.ofMinutes(3)), customer).counts().waiting()).isEqualTo(ids.size());
    assertThat(all(WAITING)).isEqualTo(ids);
    assertThat(all(InboxFilter.of(Shelf.DISMISSED))).containsExactlyInAnyOrderElementsOf(gone);
  }

  @Test
  void aCrashBetweenAnyTwoWritesLosesNothingAndWhatItLeftIsTidied() {
    List<String> ids = Queues.fill(customer.id, 12);
    var unused = inbox(services, customer).counts();
    Throwable crash;
    int writes = 0;
    do {
      desk().dismiss(List.of(ids.get(writes)));
      try (FaultProxy proxy = new FaultProxy().dieAfterWrites(writes++)) {
        crash = catchThrowable(() -> inbox(proxy.services(), customer).counts());
      }
      assertThat(all(WAITING)).isEqualTo(ids.subList(writes, ids.size()));
      assertThat(inbox(services, customer).counts().dismissed()).isEqualTo(writes);
    } while (crash != null);
    assertThat(leaves()).hasSizeGreaterThan(3);

    unused = inbox(in(Duration.ofDays(2)), customer).counts();

    assertThat(leaves()).hasSize(3);
  }

  @Test
  void aLateEventALostLeafAndAnOldItemAllShow() {
    Instant now = Instant.now();
    String old = queuedAt(now.minus(Duration.ofDays(200)));
    assertThat(all(InboxFilter.of(null))).containsExactly(old);
    String late = queuedAt(Instant.now().minusSeconds(30));
    assertThat(inbox(in(Duration.ofMinutes(2)), customer).counts().waiting()).isEqualTo(2);

    leaves().forEach(it -> services.state().delete(Key.of(partition(), it.path("name").asText())));
    assertThat(all(WAITING)).containsExactly(old, late);

    queuedAt(now.minus(Duration.ofDays(1)));
    assertThat(TestStack.xsr("replies", customer.id, "--rebuild", "--json").ok().json()).hasSize(3);
  }

  @Test
  void theSweepTakesAnErasedPostsAuthorOutOfTheViewAndItsNotesGo() throws IOException {
    String id = Queues.add(customer.id, "mira_ok", "Kettlebyte again");
    Api.as(customer, "agent")
        .post("replies/" + id + "/notes", Map.of("note", "Lives in Oslo"))
        .ok();
    var unused = inbox(services, customer).counts();
    assertThat(leaves()).hasSize(3);

    new Eraser(services.events(), services.clock()).deleted(customer.id, id);
    TestStack.function("PollerFunction", in(Duration.ofMinutes(6)))
        .invoke("{\"customerId\":\"" + customer.id + "\"}");

    assertThat(leaves()).singleElement().asString().contains("\"gone\"").endsWith("null]]}");
    assertThat(customer.history(id).toString()).doesNotContain("Oslo");
    assertThat(inbox(services, customer).counts().waiting()).isZero();
  }

  private String queuedAt(Instant time) {
    return Queues.add(List.of(Seeds.match(customer.id, Bucket.BRAND_MENTION, time, "Kettlebyte")))
        .get(0);
  }

  private List<String> all(InboxFilter filter) {
    List<String> ids = new ArrayList<>();
    Page.<String>all(null, after -> inbox(services, customer).ids(filter, after, 200))
        .forEach(ids::add);
    return ids;
  }

  private List<JsonNode> leaves() {
    return services.state().list(partition(), null, JsonNode.class).items().stream()
        .map(row -> row.value())
        .toList();
  }

  private String partition() {
    return "inbox#" + customer.id + "#leaves";
  }

  private TriageDesk desk() {
    return new TriageDesk(
        services.events(), services.clock(), stack().customer(customer.id), "desk", () -> true);
  }

  private static Services in(Duration later) {
    return servicesAt(Clock.offset(Clock.systemUTC(), later));
  }

  private static Inbox inbox(Services through, TestCustomer of) {
    return ReplyDesks.inbox(through, stack().customer(of.id), () -> true);
  }

  private static List<String> ids(List<Reply> replies) {
    return replies.stream().map(Reply::tweetId).toList();
  }
}
