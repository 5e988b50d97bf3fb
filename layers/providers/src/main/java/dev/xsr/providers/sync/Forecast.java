package dev.xsr.providers.sync;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.rules.Dialect;
import dev.xsr.providers.client.Account;
import dev.xsr.providers.client.ProviderException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a query will bring and cost in a day, at the provider's list prices. */
record Forecast(@Nullable Long posts, @Nullable Double dollars, String words) {
  static final Forecast NONE = new Forecast(null, null, "");

  private static final double X_POST = 0.005;
  private static final double XQUIK_CREDIT = 0.00015;
  private static final int MONITOR_CREDITS_A_DAY = 30 * 24;
  private static final double COUNTED_DAYS = 7;

  /** A monitor costs the same whatever it catches, and Xquik counts posts only by selling them. */
  static Map<Step, Forecast> atXquik(List<Step> monitors) {
    double dollars = rounded(MONITOR_CREDITS_A_DAY * XQUIK_CREDIT);
    Forecast flat =
        new Forecast(
            null, dollars, String.format(Locale.ROOT, "$%.2f a day, whatever its volume", dollars));
    Map<Step, Forecast> all = new HashMap<>();
    running(monitors).forEach(step -> all.put(step, flat));
    return all;
  }

  /**
   * Counts take search's dialect, whose queries are shorter than the stream's. So all those of one
   * name are counted together, and the sum stands at that name's first step.
   */
  static Map<Step, Forecast> atX(Customer customer, Account x, List<Step> rules) {
    Searches searches = new Searches(customer, Dialect.X_SEARCH);
    Map<Step, Forecast> all = new HashMap<>();
    Set<String> counted = new HashSet<>();
    for (Step step : running(rules)) {
      if (!counted.add(step.name())) {
        continue;
      }
      try {
        all.put(step, counted(searches, step.name(), x));
      } catch (ProviderException e) {
        all.put(step, unknown(e.getMessage()));
        if (!e.isAboutTheQuery()) {
          break;
        }
      }
    }
    return all;
  }

  private static Forecast counted(Searches searches, String name, Account x) {
    if (searches.unfit().containsKey(name)) {
      return unknown(searches.unfit().get(name));
    }
    List<Search> named =
        searches.sendable().stream().filter(search -> search.name().equals(name)).toList();
    long posts =
        (long) Math.ceil(named.stream().mapToLong(search -> week(search, x)).sum() / COUNTED_DAYS);
    boolean wider = named.stream().anyMatch(search -> !searches.note(search).isEmpty());
    double dollars = rounded(posts * X_POST);
    return new Forecast(
        posts,
        dollars,
        String.format(
            Locale.ROOT,
            "about %,d posts and $%,.2f a day%s",
            posts,
            dollars,
            wider ? ", counted by a wider query" : ""));
  }

  // Each request is billed, so it is made once. X's prose and its OpenAPI name the total apart.
  private static long week(Search search, Account x) {
    Map<String, String> query = Map.of("query", search.text(), "granularity", "day");
    JsonNode meta =
        x.client()
            .once(x.get("/2/tweets/counts/recent", "", query))
            .successOrThrow()
            .json()
            .path("meta");
    JsonNode total =
        meta.has("total_post_count")
            ? meta.path("total_post_count")
            : meta.path("total_tweet_count");
    if (!total.isIntegralNumber()) {
      throw new ProviderException("X's counts answered without a total");
    }
    return total.asLong();
  }

  private static List<Step> running(List<Step> steps) {
    Set<Step.Action> billed = Set.of(Step.Action.ADD, Step.Action.KEEP, Step.Action.RESUME);
    return steps.stream()
        .filter(step -> billed.contains(step.action()) && step.problem() == null)
        .toList();
  }

  private static Forecast unknown(@Nullable String why) {
    return new Forecast(null, null, "no forecast: " + why);
  }

  private static double rounded(double dollars) {
    return Math.round(dollars * 1000) / 1000.0;
  }
}
