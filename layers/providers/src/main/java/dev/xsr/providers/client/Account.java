package dev.xsr.providers.client;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.Internal;
import dev.xsr.core.json.Json;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One customer's access to one provider's API. It never prints its key. Thread-safe. */
public final class Account {
  private static final int MAX_PAGES = 200;

  private final ProviderClient client;
  private final Provider provider;
  private final String customerId;
  private final String baseUrl;
  private final String key;

  Account(ProviderClient client, Provider provider, String customerId, String baseUrl, String key) {
    this.client = client;
    this.provider = provider;
    this.customerId = customerId;
    this.baseUrl = baseUrl;
    this.key = key;
  }

  public Provider provider() {
    return provider;
  }

  public ProviderClient client() {
    return client;
  }

  /** False only for a stand-in for the provider, such as one on this machine. */
  public boolean isHttps() {
    return baseUrl.startsWith("https://");
  }

  /** Whether both have the same key, and so the same rules and limits. */
  public boolean isSameAs(Account other) {
    return provider == other.provider && key.equals(other.key);
  }

  /** A GET of {@code route}, in which {@code id} takes the place of any <code>{id}</code>. */
  public Call get(String route, String id, Map<String, String> query) {
    return Call.get(
        customerId, endpoint("GET", route), uri(route, id, query), provider.credentials(key));
  }

  /** A write to {@code route}, with {@code body} as JSON. */
  public Call write(String method, String route, String id, @Nullable Object body) {
    return write(method, route, id, Map.of(), body);
  }

  /** A write with query parameters. */
  @Internal
  public Call write(
      String method, String route, String id, Map<String, String> query, @Nullable Object body) {
    return new Call(
        customerId,
        endpoint(method, route),
        method,
        uri(route, id, query),
        provider.credentials(key),
        body == null ? null : Json.write(body),
        Call.TIMEOUT);
  }

  /** The JSON object that a call which is safe to repeat answers, or ProviderException. */
  public JsonNode fetch(Call call) {
    JsonNode answer = client.retrying(call).json();
    if (!answer.isObject()) {
      throw new ProviderException(call + " did not answer with a JSON object");
    }
    return answer;
  }

  /**
   * Tries the key with one read that is not billed.
   *
   * @return what is wrong and what to do about it; empty if the key works
   */
  @Internal
  public Optional<String> probe() {
    Call call =
        provider == Provider.X
            ? get("/2/usage/tweets", "", Map.of())
            : get("/monitors/keywords", "", Map.of("limit", "1"));
    Outcome outcome = client.once(call);
    return outcome instanceof Outcome.Answered answer && answer.ok()
        ? Optional.empty()
        : Optional.of(outcome.reason());
  }

  /** Every element of the array {@code field}, over all the pages of a listing. */
  public List<JsonNode> list(String route, String field) {
    List<JsonNode> all = new ArrayList<>();
    Map<String, String> query = Map.of();
    for (int page = 0; page < MAX_PAGES; page++) {
      JsonNode answer = fetch(get(route, "", query));
      // X leaves the array out when it is empty, but then still sends its meta.
      if (!answer.path(field).isArray() && !answer.has("meta")) {
        throw new ProviderException(endpoint("GET", route) + " answered without '" + field + "'");
      }
      answer.path(field).forEach(all::add);
      String next = nextPage(answer);
      if (next == null) {
        return all;
      }
      query = Map.of(provider == Provider.X ? "pagination_token" : "cursor", next);
    }
    throw new ProviderException(endpoint("GET", route) + " has more than " + MAX_PAGES + " pages");
  }

  /** The cursor of the page after {@code answer}, or null at the end. */
  public @Nullable String nextPage(JsonNode answer) {
    String next = answer.at(provider == Provider.X ? "/meta/next_token" : "/nextCursor").asText("");
    return next.isEmpty() || !answer.path("hasMore").asBoolean(true) ? null : next;
  }

  private String endpoint(String method, String route) {
    return provider.title() + " " + method + " " + route;
  }

  private URI uri(String route, String id, Map<String, String> query) {
    String parameters = query.isEmpty() ? "" : "?" + UrlEncoding.of(query);
    return URI.create(baseUrl + route.replace("{id}", UrlEncoding.escape(id)) + parameters);
  }
}
