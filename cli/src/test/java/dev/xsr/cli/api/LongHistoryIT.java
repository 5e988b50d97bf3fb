package dev.xsr.cli.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.aws.Services;
import dev.xsr.aws.dynamo.SeededRows;
import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.events.Event;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.services.dynamodb.model.BatchWriteItemRequest;
import software.amazon.awssdk.services.dynamodb.model.WriteRequest;

/** What requests read as one customer's history grows from 5,000 events to 50,000. */
class LongHistoryIT {
  private static final Instant NOW = Instant.parse("2026-03-01T12:00:00Z");

  private final TestCustomer customer = new TestCustomer();

  private record Cost(int calls, long bytes) {}

  @Test
  void aFeedPageAndStatisticsCostTheSameAtTenTimesTheHistoryAndARareFindIsReached() {
    seed(0, 5_000);
    cost("statistics", Map.of());
    Cost page = cost("events", Map.of());
    Cost statistics = cost("statistics", Map.of());

    seed(5_000, 50_000);

    assertThat(cost("events", Map.of())).isEqualTo(page);
    assertThat(cost("statistics", Map.of())).isEqualTo(statistics);
    System.out.println(
        "At 5,000 and at 50,000 events: a feed page " + page + ", statistics " + statistics);

    Api api = Api.as(customer, "read");
    List<JsonNode> pages = api.pages("events?type=noise&q=" + Api.encode("post 49999."));
    assertThat(pages.get(0).path("events")).isEmpty();
    assertThat(
            pages.stream().flatMap(each -> Api.each(each.path("events"), "/details/text").stream()))
        .containsExactly("post 49999.");
  }

  // One a minute, going back. Batch writes make the same rows as appends, in less time.
  private void seed(int from, int to) {
    Services services = TestStack.stack().services();
    String table = TestStack.file().eventsTable();
    Concurrently.run(
        4,
        thread -> {
          for (int first = from + 25 * thread; first < to; first += 100) {
            Map<String, List<WriteRequest>> left =
                Map.of(table, IntStream.range(first, first + 25).mapToObj(this::put).toList());
            while (!left.isEmpty()) {
              left =
                  services
                      .dynamoDb()
                      .batchWriteItem(BatchWriteItemRequest.builder().requestItems(left).build())
                      .unprocessedItems();
            }
          }
          return thread;
        });
  }

  private WriteRequest put(int i) {
    Event event =
        Seeds.match(
            customer.id,
            List.of(Bucket.values()).get(i % 4),
            NOW.minus(10L + i, ChronoUnit.MINUTES),
            "post " + i + ".");
    return WriteRequest.builder().putRequest(put -> put.item(SeededRows.of(event))).build();
  }

  private Cost cost(String route, Map<String, String> query) {
    try (FaultProxy proxy = new FaultProxy()) {
      Seeds.get(proxy.services(Clock.fixed(NOW, ZoneOffset.UTC)), customer.id, route, query);
      return new Cost(proxy.calls.size(), proxy.bytesRead());
    }
  }
}
