package dev.xsr.cli.local;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of the template's HTTP routes, such as {@code POST /webhooks/{customer}/{source}}. */
record Route(String method, String path, LocalFunction function) {
  private static final Pattern PARAMETER = Pattern.compile("\\{(\\w+)(\\+?)}");

  /** As API Gateway chooses: a greedy route only where no other matches. */
  static final Comparator<Route> MOST_SPECIFIC_FIRST =
      Comparator.comparing((Route route) -> route.path().contains("+}"))
          .thenComparing(route -> -route.path().length());

  /** The path's parameters, if this route takes the request. */
  Optional<Map<String, String>> match(String requestMethod, String requestPath) {
    if (!method.equalsIgnoreCase("ANY") && !method.equalsIgnoreCase(requestMethod)) {
      return Optional.empty();
    }
    String[] wanted = path.split("/", -1);
    String[] given = requestPath.split("/", path.contains("+}") ? wanted.length : -1);
    if (wanted.length != given.length) {
      return Optional.empty();
    }
    Map<String, String> parameters = new HashMap<>();
    for (int i = 0; i < wanted.length; i++) {
      Matcher parameter = PARAMETER.matcher(wanted[i]);
      if (parameter.matches() && !given[i].isEmpty()) {
        parameters.put(parameter.group(1), given[i]);
      } else if (!wanted[i].equals(given[i])) {
        return Optional.empty();
      }
    }
    return Optional.of(parameters);
  }
}
