package dev.xsr.providers.sync;

import dev.xsr.core.customers.Customer;
import dev.xsr.core.routing.RuleTag;
import dev.xsr.providers.client.Account;
import dev.xsr.providers.client.ProviderException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Plans Xquik's keyword monitors. A monitor is ours if its name says so. */
public final class Monitors {
  /** Xquik does not say whether a post with a link is also {@code tweet.new}, so we take all. */
  static final List<String> POST_EVENTS =
      Stream.of(
              "new",
              "reply",
              "quote",
              "retweet",
              "media",
              "link",
              "poll",
              "mention",
              "hashtag",
              "longform")
          .map(kind -> "tweet." + kind)
          .toList();

  private static final String ROUTE = "/monitors/keywords";
  private static final int MAX_LENGTH = 512;

  private record Held(String id, String query, String name, boolean active) {}

  private Monitors() {}

  /** A monitor no longer wanted is paused: deleting it would delete events not yet read. */
  public static List<Step> plan(Customer customer, Account xquik) {
    Map<String, Search> wanted = new LinkedHashMap<>();
    Search.of(customer, MAX_LENGTH)
        .forEach(query -> wanted.putIfAbsent(normal(query.text()), query));
    List<Held> held =
        xquik.list(ROUTE, "monitors").stream()
            .map(
                monitor ->
                    new Held(
                        monitor.path("id").asText(),
                        monitor.path("query").asText(),
                        monitor.path("name").asText(""),
                        monitor.path("isActive").asBoolean(true)))
            .toList();
    List<Step> steps = new ArrayList<>();
    wanted.forEach(
        (text, query) ->
            steps.add(
                step(
                    customer,
                    xquik,
                    query,
                    held.stream()
                        .filter(monitor -> normal(monitor.query()).equals(text))
                        .max(Comparator.comparing(Held::active)))));
    for (Held monitor : held) {
      if (monitor.active()
          && RuleTag.isOf(customer.id(), monitor.name())
          && !wanted.containsKey(normal(monitor.query()))) {
        steps.add(
            new Step(
                Step.Action.PAUSE,
                RuleTag.parse(monitor.name()).orElseThrow().name(),
                monitor.query(),
                () -> update(xquik, monitor, Map.of("isActive", false))));
      }
    }
    return steps;
  }

  private static Step step(Customer customer, Account xquik, Search query, Optional<Held> present) {
    String name = new RuleTag(customer.id(), query.name()).label();
    if (present.isEmpty()) {
      return new Step(
          Step.Action.ADD, query.name(), query.text(), () -> create(xquik, name, query));
    }
    Held monitor = present.get();
    if (!RuleTag.isOf(customer.id(), monitor.name())) {
      if (RuleTag.parse(monitor.name()).isPresent()) {
        return Step.skip(
            query.name(),
            "monitor "
                + monitor.id()
                + " has this query and is another customer's: give each its own Xquik account");
      }
      return monitor.active()
          ? Step.keep(query.name(), query.text())
          : Step.skip(
              query.name(),
              "monitor "
                  + monitor.id()
                  + " has this query, is paused and is not ours: resume it at Xquik");
    }
    return monitor.active() && monitor.name().equals(name)
        ? Step.keep(query.name(), query.text())
        : new Step(
            Step.Action.ADD,
            query.name(),
            query.text(),
            () -> update(xquik, monitor, Map.of("isActive", true, "name", name)));
  }

  private static void create(Account xquik, String name, Search query) {
    try {
      xquik
          .client()
          .retrying(
              xquik.write(
                  "POST",
                  ROUTE,
                  "",
                  Map.of("query", query.text(), "name", name, "eventTypes", POST_EVENTS)));
    } catch (ProviderException e) {
      if (e.status() != 409) { // It is active already, as after an attempt whose answer was lost.
        throw e;
      }
    }
  }

  private static void update(Account xquik, Held monitor, Map<String, Object> change) {
    xquik.client().retrying(xquik.write("PATCH", ROUTE + "/{id}", monitor.id(), change));
  }

  private static String normal(String query) {
    return query.strip().replaceAll("\\s+", " ").toLowerCase(Locale.ROOT);
  }
}
