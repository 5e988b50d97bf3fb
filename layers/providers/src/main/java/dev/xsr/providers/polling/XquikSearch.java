package dev.xsr.providers.polling;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.json.Json;
import dev.xsr.core.routing.Item;
import dev.xsr.providers.client.Account;
import dev.xsr.providers.client.ProviderException;
import dev.xsr.providers.payloads.Ages;
import dev.xsr.providers.sync.Search;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Xquik's search, for one query, newest first. Its cursor expires, and holds only with the limit
 * and span that it was given for. Each post is paid for, so when it no longer holds, a new search
 * starts at the oldest post read and not at the top.
 */
record XquikSearch(Account xquik, String id, Search search) implements Feed {
  /**
   * How far a search has come.
   *
   * @param oldest the time of the oldest post read; null while there is none
   */
  private record Place(String cursor, int limit, Instant until, @Nullable Instant oldest) {}

  @Override
  public String query() {
    return search.text();
  }

  @Override
  public String name() {
    return search.name();
  }

  @Override
  public int smallestPage() {
    return 2; // A new search reads its first post again.
  }

  @Override
  public Batch read(Instant since, Instant until, @Nullable String cursor, int size) {
    Place at = cursor == null ? new Place("", size, until, null) : Json.read(cursor, Place.class);
    if (at.limit() == size) {
      try {
        return page(since, at);
      } catch (ProviderException e) {
        if (at.cursor().isEmpty() || (e.status() != 410 && e.status() != 400)) {
          throw e;
        }
      }
    }
    Instant oldest = at.oldest();
    Instant end = oldest == null ? until : oldest.truncatedTo(ChronoUnit.SECONDS).plusSeconds(1);
    return page(since, new Place("", size, end, oldest));
  }

  private Batch page(Instant since, Place at) {
    Map<String, String> parameters =
        new HashMap<>(
            Map.of(
                "q", search.text(),
                "queryType", "Latest",
                "sinceTime", since.toString(),
                "untilTime", at.until().toString(),
                "limit", Integer.toString(at.limit())));
    if (!at.cursor().isEmpty()) {
      parameters.put("cursor", at.cursor());
    }
    JsonNode page = xquik.fetch(xquik.get("/x/tweets/search", "", parameters));
    String next = page.path("next_cursor").asText("");
    boolean more = page.path("has_next_page").asBoolean();
    if (!page.path("tweets").isArray() || (more && (next.isEmpty() || next.equals(at.cursor())))) {
      throw new ProviderException(
          "Xquik's search answered without 'tweets', or without a new cursor");
    }
    List<Item> items = Pages.found(page, search.name());
    int reads = page.path("tweets").size();
    if (!more) {
      return new Batch(items, reads, null, true);
    }
    Instant oldest =
        Stream.concat(
                Stream.ofNullable(at.oldest()),
                items.stream().flatMap(item -> Ages.postedAt(item).stream()))
            .min(Comparator.naturalOrder())
            .orElse(null);
    // A page may be empty and not the last. It counts as a read, so that the cap bounds the walk.
    return new Batch(
        items,
        Math.max(1, reads),
        Json.write(new Place(next, at.limit(), at.until(), oldest)),
        false);
  }
}
