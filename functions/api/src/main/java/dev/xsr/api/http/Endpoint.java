package dev.xsr.api.http;

import dev.xsr.core.tokens.Role;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One route. A path that holds {@code {customer}} opens only to that customer's tokens.
 *
 * @param role the least role that may call it; null if it needs no token
 */
public record Endpoint(
    String method, String path, @Nullable Role role, Function<Request, Answer> handler) {
  /** Where each customer's routes start. */
  public static final String CUSTOMER = "/v1/customers/{customer}";

  /** A GET that needs no token, and so shows no customer's data. */
  public static Endpoint open(String path, Function<Request, Answer> handler) {
    return new Endpoint("GET", path, null, handler);
  }

  /** A route that answers with its handler's result as JSON. */
  public static Endpoint json(
      String method, String path, Role role, Function<Request, Object> handler) {
    return new Endpoint(method, path, role, handler.andThen(Answer::json));
  }

  /**
   * The parameters of {@code given}, if it is this route's path. {@code {name+}} takes the rest.
   */
  Optional<Map<String, String>> parameters(String given) {
    List<String> template = List.of(path.split("/", -1));
    List<String> segments = List.of(given.split("/", path.endsWith("+}") ? template.size() : -1));
    Map<String, String> parameters = new HashMap<>();
    boolean same = template.size() == segments.size();
    for (int i = 0; same && i < template.size(); i++) {
      if (template.get(i).startsWith("{")) {
        parameters.put(template.get(i).replaceAll("[{+}]", ""), segments.get(i));
      } else {
        same = template.get(i).equals(segments.get(i));
      }
    }
    return same ? Optional.of(parameters) : Optional.empty();
  }
}
