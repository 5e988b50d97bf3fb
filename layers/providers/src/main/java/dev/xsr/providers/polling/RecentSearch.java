package dev.xsr.providers.polling;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.routing.Item;
import dev.xsr.providers.client.Account;
import dev.xsr.providers.client.Call;
import dev.xsr.providers.client.ProviderException;
import dev.xsr.providers.payloads.XFields;
import dev.xsr.providers.sync.Search;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** X's search of the last seven days, for one query. */
record RecentSearch(Account x, String id, Search search, Clock clock) implements Feed {
  private static final Logger LOG = LoggerFactory.getLogger(RecentSearch.class);

  /** X refuses a start time more than seven days back. */
  private static final Duration REACH = Duration.ofDays(7).minusMinutes(5);

  @Override
  public String name() {
    return search.name();
  }

  @Override
  public String query() {
    return search.text();
  }

  @Override
  public int smallestPage() {
    return 10;
  }

  @Override
  public Batch read(Instant since, Instant until, @Nullable String cursor, int size) {
    Instant earliest = clock.instant().minus(REACH).truncatedTo(ChronoUnit.SECONDS);
    Instant start = since.isBefore(earliest) ? earliest : since;
    if (since.isBefore(earliest)) {
      LOG.warn("X searches only seven days back, so posts before {} are out of reach", earliest);
    }
    if (!start.isBefore(until)) {
      return new Batch(List.of(), 0, null, true);
    }
    Map<String, String> parameters = new HashMap<>(XFields.SEARCH);
    parameters.putAll(
        Map.of(
            "query",
            query(),
            "start_time",
            start.toString(),
            "end_time",
            until.toString(),
            "max_results",
            Integer.toString(size)));
    if (cursor != null) {
      parameters.put("next_token", cursor);
    }
    Call call = x.get("/2/tweets/search/recent", "", parameters);
    JsonNode page = x.fetch(call);
    if (!page.has("meta") && !page.has("data")) {
      throw new ProviderException(
          "X's search answered with no results: "
              + call.hideSecrets(page.at("/errors/0").toString()));
    }
    List<Item> items = Pages.found(page, name());
    String next = x.nextPage(page);
    return new Batch(items, page.path("data").size(), next, next == null);
  }
}
