package dev.xsr.providers.sync;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.routing.RuleTag;
import dev.xsr.core.rules.Dialect;
import dev.xsr.providers.client.Account;
import dev.xsr.providers.client.Call;
import dev.xsr.providers.client.ProviderException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Plans the rules of X's filtered stream. A rule is ours if its tag says so. Use one instance for
 * all the customers of a run, since they may share an app.
 */
public final class StreamRules {
  private static final String ROUTE = "/2/tweets/search/stream/rules";

  /** A rule at X. */
  record Held(String id, String value, String tag) {}

  private final Set<String> planned = new HashSet<>();

  /**
   * Additions come before removals, so that a changed rule leaves no gap. Each has been through X's
   * dry run.
   */
  public List<Step> plan(Customer customer, Account x) {
    Searches searches = new Searches(customer, Dialect.X_STREAM);
    List<Held> held = list(x);
    List<Held> stale = new ArrayList<>(own(customer.id(), held));
    List<Step> steps = new ArrayList<>();
    Map<Integer, Held> additions = new LinkedHashMap<>();
    for (Search query : searches.sendable()) {
      String tag = new RuleTag(customer.id(), query.name()).label();
      String variant = variant(query.text(), tag);
      Optional<Held> present =
          stale.stream()
              .filter(
                  rule ->
                      rule.tag().equals(tag)
                          && List.of(query.text(), variant).contains(rule.value()))
              .findFirst();
      Step step;
      if (present.isPresent()) {
        stale.remove(present.get());
        step = Step.keep(query.name(), present.get().value());
      } else {
        boolean taken =
            held.stream().anyMatch(rule -> rule.value().equalsIgnoreCase(query.text()))
                || !planned.add(query.text().toLowerCase(Locale.ROOT));
        Held rule = new Held("", taken ? variant : query.text(), tag);
        additions.put(steps.size(), rule);
        step = new Step(Step.Action.ADD, query.name(), rule.value(), () -> add(x, List.of(rule)));
      }
      steps.add(step.noting(searches.note(query)));
    }
    // X refuses a whole request for one bad rule in it, and only then is each tried by itself.
    if (!additions.isEmpty() && dryRun(x, List.copyOf(additions.values())).isPresent()) {
      additions.forEach(
          (at, rule) ->
              dryRun(x, List.of(rule)).ifPresent(why -> steps.set(at, steps.get(at).failing(why))));
    }
    searches.unfit().forEach((name, why) -> steps.add(Step.unfit(name, why)));
    stale.forEach(rule -> steps.add(removal(x, rule)));
    return steps;
  }

  /** The steps after which X sends nothing for the customer. */
  static List<Step> removeAll(String customerId, Account x) {
    return own(customerId, list(x)).stream().map(rule -> removal(x, rule)).toList();
  }

  static List<Held> list(Account x) {
    return x.list(ROUTE, "data").stream()
        .map(
            rule ->
                new Held(
                    rule.path("id").asText(),
                    rule.path("value").asText(),
                    rule.path("tag").asText("")))
        .toList();
  }

  static List<Held> own(String customerId, List<Held> rules) {
    return rules.stream().filter(rule -> RuleTag.isOf(customerId, rule.tag())).toList();
  }

  static void add(Account x, List<Held> rules) {
    change(x, Map.of(), additions(rules));
  }

  static void delete(Account x, List<Held> rules) {
    change(x, Map.of(), Map.of("delete", Map.of("ids", rules.stream().map(Held::id).toList())));
  }

  /** Why X would refuse these rules, if it would. */
  private static Optional<String> dryRun(Account x, List<Held> rules) {
    try {
      change(x, Map.of("dry_run", "true"), additions(rules));
      return Optional.empty();
    } catch (ProviderException e) {
      if (!e.isAboutTheQuery()) {
        throw e;
      }
      return Optional.ofNullable(e.getMessage());
    }
  }

  private static Step removal(Account x, Held rule) {
    return new Step(
        Step.Action.REMOVE,
        RuleTag.parse(rule.tag()).orElseThrow().name(),
        rule.value(),
        () -> delete(x, List.of(rule)));
  }

  private static Object additions(List<Held> rules) {
    return Map.of(
        "add",
        rules.stream().map(rule -> Map.of("value", rule.value(), "tag", rule.tag())).toList());
  }

  // X refuses a second rule with the same text, whatever its tag. Excluding a word that no post
  // holds makes the text differ and matches the same posts.
  private static String variant(String text, String tag) {
    return "(" + text + ") -xsr" + HexFormat.of().toHexDigits(tag.hashCode());
  }

  // A 200 can hold errors. The plan found no such rule, so a duplicate is our own first attempt.
  private static void change(Account x, Map<String, String> query, Object body) {
    Call call = x.write("POST", ROUTE, "", query, body);
    for (JsonNode error : x.fetch(call).path("errors")) {
      if (!error.path("title").asText().equals("DuplicateRule")) {
        throw new ProviderException(
            "X refused the change: " + call.hideSecrets(error.toString()), 400);
      }
    }
  }
}
