package dev.xsr.providers.sync;

import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Poll;
import dev.xsr.core.health.Trouble;
import dev.xsr.core.routing.RuleTag;
import dev.xsr.core.rules.Dialect;
import dev.xsr.core.text.Cut;
import dev.xsr.providers.client.Account;
import dev.xsr.providers.client.ProviderException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Plans Xquik's keyword monitors. A monitor is ours if its name says so. */
public final class Monitors {
  /** Every post is one of these. Xquik's other types only repeat them. */
  private static final List<String> POST_EVENTS =
      List.of("tweet.new", "tweet.reply", "tweet.quote", "tweet.retweet");

  private static final String ROUTE = "/monitors/keywords";
  private static final int MAX_NAME = 80;

  /** A monitor at Xquik. It has a {@code pausedReason} only if Xquik itself paused it. */
  private record Held(
      String id, String query, String name, boolean active, String pausedReason, String pausedAt) {
    String paused() {
      return (pausedReason.isEmpty() ? "paused" : "paused by Xquik (" + pausedReason + ")")
          + (pausedAt.isEmpty() ? "" : " since " + pausedAt);
    }
  }

  private Monitors() {}

  /** A monitor no longer wanted is paused: deleting it would delete events not yet read. */
  public static List<Step> plan(Customer customer, Account xquik) {
    Searches searches = new Searches(customer, Dialect.XQUIK);
    Map<String, Search> wanted = byQuery(searches);
    List<Held> held = list(xquik);
    List<Step> steps = new ArrayList<>();
    wanted.forEach(
        (text, query) ->
            steps.add(
                step(customer, xquik, query, having(text, held)).noting(searches.note(query))));
    searches.unfit().forEach((name, why) -> steps.add(Step.unfit(name, why)));
    Map<String, String> names = new HashMap<>();
    steps.forEach(step -> names.put(label(customer.id(), step.name()), step.name()));
    steps.addAll(pause(customer.id(), xquik, held, wanted.keySet(), names));
    return steps;
  }

  /** The steps after which none of the customer's monitors is billed. */
  static List<Step> pauseAll(String customerId, Account xquik) {
    return pause(customerId, xquik, list(xquik), Set.of(), Map.of());
  }

  /** The monitors that should be running and are not. */
  static List<Trouble> troubles(Customer customer, Account xquik) {
    List<Held> held = list(xquik);
    Map<String, Search> wanted = byQuery(new Searches(customer, Dialect.XQUIK));
    String sync = "run 'xsr sync " + customer.id() + " --yes'";
    List<Trouble> found = new ArrayList<>();
    for (Held monitor : held) {
      Optional<RuleTag> tag = RuleTag.parse(monitor.name());
      boolean ours = RuleTag.isOf(customer.id(), monitor.name());
      boolean needed = wanted.containsKey(normal(monitor.query()));
      // An old query of ours is missed only until a sync has replaced or dropped it.
      boolean replaced =
          held.stream()
              .filter(Held::active)
              .anyMatch(
                  other ->
                      normal(other.query()).equals(normal(monitor.query()))
                          || (ours && !needed && RuleTag.isOf(customer.id(), other.name())));
      if (!monitor.active()
          && !replaced
          && (ours || tag.isEmpty())
          && (needed || !monitor.pausedReason().isEmpty())) {
        found.add(
            new Trouble(
                "monitor_paused",
                monitor.id(),
                Trouble.Severity.FAILING,
                "The monitor '%s' is %s, and catches nothing."
                    .formatted(tag.map(RuleTag::name).orElse(monitor.query()), monitor.paused()),
                "%s %s. Then fetch the gap with 'xsr backfill %s'."
                    .formatted(
                        monitor.pausedReason().contains("credit")
                            ? "Top up the account, and"
                            : "To go on,",
                        ours ? sync : "resume it at Xquik",
                        customer.id())));
      }
    }
    if (held.isEmpty() && customer.stream().via() == Poll.Via.XQUIK) {
      found.add(
          new Trouble(
              "monitors_missing",
              null,
              Trouble.Severity.ADVICE,
              "Xquik has no keyword monitor, so its stream has nothing to send.",
              "To make them, " + sync + "."));
    }
    return found;
  }

  private static Map<String, Search> byQuery(Searches searches) {
    Map<String, Search> wanted = new LinkedHashMap<>();
    searches.sendable().forEach(query -> wanted.putIfAbsent(normal(query.text()), query));
    return wanted;
  }

  private static List<Held> list(Account xquik) {
    return xquik.list(ROUTE, "monitors").stream()
        .map(
            monitor ->
                new Held(
                    monitor.path("id").asText(),
                    monitor.path("query").asText(),
                    monitor.path("name").asText(""),
                    monitor.path("isActive").asBoolean(true),
                    monitor.path("pausedReason").asText(""),
                    monitor.path("pausedAt").asText("")))
        .toList();
  }

  private static Optional<Held> having(String query, List<Held> held) {
    return held.stream()
        .filter(monitor -> normal(monitor.query()).equals(query))
        .max(Comparator.comparing(Held::active));
  }

  /** {@code names} has the whole name for each label, which may be shortened. */
  private static List<Step> pause(
      String customerId,
      Account xquik,
      List<Held> held,
      Set<String> kept,
      Map<String, String> names) {
    return held.stream()
        .filter(monitor -> monitor.active() && RuleTag.isOf(customerId, monitor.name()))
        .filter(monitor -> !kept.contains(normal(monitor.query())))
        .map(
            monitor ->
                new Step(
                    Step.Action.PAUSE,
                    names.getOrDefault(
                        monitor.name(), RuleTag.parse(monitor.name()).orElseThrow().name()),
                    monitor.query(),
                    () -> update(xquik, monitor, Map.of("isActive", false))))
        .toList();
  }

  private static Step step(Customer customer, Account xquik, Search query, Optional<Held> present) {
    String name = label(customer.id(), query.name());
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
    Runnable activate = () -> update(xquik, monitor, Map.of("isActive", true, "name", name));
    if (!monitor.active()) {
      return new Step(Step.Action.RESUME, query.name(), query.text(), activate)
          .noting(monitor.paused() + "; 'xsr backfill' fetches what it missed");
    }
    return monitor.name().equals(name)
        ? Step.keep(query.name(), query.text())
        : new Step(Step.Action.ADD, query.name(), query.text(), activate);
  }

  /** As Xquik will store it. A name that is too long ends in a digest, so that two stay apart. */
  private static String label(String customerId, String name) {
    String label = spaced(new RuleTag(customerId, name).label());
    String digest = "~" + HexFormat.of().toHexDigits((short) name.hashCode());
    return label.length() <= MAX_NAME ? label : Cut.at(label, MAX_NAME - digest.length()) + digest;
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
    return spaced(query).toLowerCase(Locale.ROOT);
  }

  private static String spaced(String text) {
    return text.strip().replaceAll("\\s+", " ");
  }
}
