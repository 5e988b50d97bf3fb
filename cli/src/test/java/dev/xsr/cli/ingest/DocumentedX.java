package dev.xsr.cli.ingest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.xsr.cli.ingest.FakeProvider.Reply;
import dev.xsr.cli.ingest.FakeProvider.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;

/**
 * X's stream rules and counts, after its pages on operators and its OpenAPI file. It also refuses
 * the word "forbidden", which stands for any reason that those do not give.
 */
final class DocumentedX {
  private static final String NEITHER =
      "\\bAND\\b|filter:|min_faves:|min_retweets:|[“”]|-\\(|forbidden";
  private static final Pattern NOT_ON_STREAM =
      Pattern.compile(NEITHER + "|min_(likes|reposts|replies):|quotes_of_tweet_id:");
  private static final Pattern NOT_IN_SEARCH =
      Pattern.compile(NEITHER + "|\"~|followers_count:|min_followers:|url_contains:");

  final List<ObjectNode> rules = new CopyOnWriteArrayList<>();

  static boolean searches(String query) {
    return query.length() <= 512 && !NOT_IN_SEARCH.matcher(query).find();
  }

  List<String> values() {
    return rules.stream().map(rule -> rule.path("value").asText()).toList();
  }

  Reply answer(Request request) {
    return switch (request.route()) {
      case "GET /2/tweets/search/stream/rules" ->
          Reply.ok(page(Integer.parseInt(request.query().getOrDefault("pagination_token", "0"))));
      case "POST /2/tweets/search/stream/rules" -> Reply.ok(change(request));
      case "GET /2/tweets/counts/recent" ->
          searches(request.query().get("query"))
              ? Reply.ok(Map.of("meta", Map.of("total_post_count", 7000)))
              : Reply.of(400);
      default -> Reply.of(404);
    };
  }

  private Object page(int from) {
    return Map.of(
        "data",
        rules.stream().skip(from).limit(2).toList(),
        "meta",
        from + 2 < rules.size() ? Map.of("next_token", "%016d".formatted(from + 2)) : Map.of());
  }

  private Object change(Request request) {
    List<ObjectNode> changed =
        request.query().containsKey("dry_run") ? new ArrayList<>(rules) : rules;
    request
        .body()
        .at("/delete/ids")
        .forEach(id -> changed.removeIf(rule -> rule.path("id").equals(id)));
    for (JsonNode added : request.body().path("add")) {
      String value = added.path("value").asText();
      if (value.length() > 1024 || NOT_ON_STREAM.matcher(value).find()) {
        String echoed = request.headers().getFirst("Authorization");
        return Map.of("errors", List.of(Map.of("title", "Invalid Rule", "detail", echoed)));
      }
      if (values().contains(value)) {
        return Map.of("errors", List.of(Map.of("title", "DuplicateRule")));
      }
      FakeProvider.add(changed, added);
    }
    return Map.of("meta", Map.of());
  }
}
