package dev.xsr.providers.sync;

import dev.xsr.core.Internal;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.customers.Brand;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Rule;
import dev.xsr.core.rules.Dialect;
import dev.xsr.core.rules.RuleSyntaxException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The queries that a customer file calls for at one provider. They are wider than the classifier: a
 * post that is never sent cannot be sorted, so exclusions and mutes go upstream only if asked for.
 */
@Internal
public final class Searches {
  private static final String NO_REPOSTS = " -is:retweet";
  private static final Pattern ENTITY = Pattern.compile("[#@$]\\w+");

  /** A provider drops the signs of "C++", and would then leave out every post with a "C". */
  private static final Pattern SIGNED = Pattern.compile(".*[+#]\\s*");

  private final Dialect dialect;
  private final int limit;
  private final boolean excludes;
  private final List<String> exclusions;
  private final List<Search> sendable = new ArrayList<>();
  private final Map<Search, String> notes = new HashMap<>();
  private final Map<String, String> unfit = new LinkedHashMap<>();

  public Searches(Customer customer, Dialect dialect) {
    this(customer, dialect, dialect.maxLength());
  }

  Searches(Customer customer, Dialect dialect, int limit) {
    this.dialect = dialect;
    this.limit = limit;
    excludes = customer.sync().exclusions();
    exclusions =
        excluding(
            Stream.of(
                    customer.mute().authors().stream().map(author -> "from:" + author),
                    phrases(customer.mute().terms()),
                    customer.rules().stream()
                        .filter(rule -> rule.bucket() == Bucket.NOISE)
                        .map(Rule::query))
                .flatMap(rules -> rules));
    Brand brand = customer.brand();
    pack("brand", names(brand.handles(), brand.terms(), brand.context(), brand.exclude()));
    pack("leads", customer.leads().topics().stream().map(Searches::phrase));
    pack(
        "competitors",
        customer.competitors().stream()
            .flatMap(
                rival ->
                    names(rival.handles(), rival.termsOrName(), rival.context(), rival.exclude())));
    customer.rules().stream().filter(rule -> rule.bucket() != Bucket.NOISE).forEach(this::add);
  }

  /** The queries that fit, the brand first. */
  public List<Search> sendable() {
    return List.copyOf(sendable);
  }

  /** Why a rule or term cannot be sent, by its query's name. */
  public Map<String, String> unfit() {
    return new LinkedHashMap<>(unfit);
  }

  /** How a query is wider than the file; empty if it is not. */
  String note(Search search) {
    return notes.getOrDefault(search, "");
  }

  private void add(Rule rule) {
    Dialect.Printed printed;
    try {
      printed = dialect.print(rule.query());
    } catch (IllegalArgumentException e) {
      unfit.put(
          rule.name(), "the query for '" + rule.name() + "' cannot be sent: " + e.getMessage());
      return;
    }
    boolean grouped = !exclusions.isEmpty() && printed.grouped().length() <= limit;
    add(rule.name(), grouped ? printed.grouped() : printed.text(), printed.widened());
  }

  private void add(String name, String text, List<String> widened) {
    if (text.length() > limit) {
      unfit.put(
          name,
          "the query for '%s' has %d characters and %s takes %d; shorten or split it"
              .formatted(name, text.length(), dialect.title(), limit));
      return;
    }
    StringBuilder query = new StringBuilder(text);
    List<String> left = new ArrayList<>(widened);
    for (String exclusion : exclusions) {
      if (query.length() + 1 + exclusion.length() <= limit) {
        query.append(' ').append(exclusion);
      } else {
        left.add(exclusion);
      }
    }
    Search search = new Search(name, query.toString());
    sendable.add(search);
    if (!left.isEmpty()) {
      notes.put(
          search,
          "wider than the file: "
              + String.join(", ", left.subList(0, Math.min(left.size(), 5)))
              + (left.size() > 5 ? " and " + (left.size() - 5) + " more" : "")
              + (left.size() == 1 ? " is" : " are")
              + " left to the classifier");
    }
  }

  /** A term is narrowed by its context and excluded words, where they fit; a handle never is. */
  private Stream<String> names(
      List<String> handles, List<String> terms, List<String> context, List<String> exclude) {
    List<String> narrowing = new ArrayList<>();
    if (!context.isEmpty()) {
      narrowing.add(anyOf(context.stream().map(Searches::phrase).toList()));
    }
    narrowing.addAll(excluding(phrases(exclude)));
    return Stream.concat(
        handles.stream().map(handle -> phrase("@" + handle)),
        terms.stream().map(term -> narrowed(phrase(term), narrowing)));
  }

  private String narrowed(String term, List<String> narrowing) {
    String all = term;
    for (String clause : narrowing) {
      if (("(" + all + " " + clause + ")" + NO_REPOSTS).length() <= limit) {
        all += " " + clause;
      }
    }
    return all.equals(term) ? term : "(" + all + ")";
  }

  private List<String> excluding(Stream<String> rules) {
    return excludes ? rules.flatMap(this::excluding).distinct().toList() : List.of();
  }

  private Stream<String> excluding(String rule) {
    try {
      return dialect.excluding(rule).stream();
    } catch (RuleSyntaxException e) {
      return Stream.empty(); // A term with no word in it, which the classifier never finds either.
    }
  }

  private static Stream<String> phrases(List<String> terms) {
    return terms.stream().filter(SIGNED.asMatchPredicate().negate()).map(Searches::phrase);
  }

  /** In quotes, a term cannot act as an operator. */
  private static String phrase(String term) {
    String plain = term.replaceAll("[\"“”„\\\\\\s]+", " ").strip();
    return ENTITY.matcher(plain).matches() ? plain : "\"" + plain + "\"";
  }

  private void pack(String name, Stream<String> alternatives) {
    int room =
        limit - Math.min(limit / 2, exclusions.stream().mapToInt(each -> each.length() + 1).sum());
    List<String> group = new ArrayList<>();
    for (String alternative :
        alternatives.filter(term -> !term.equals("\"\"")).distinct().toList()) {
      group.add(alternative);
      if (group.size() > 1 && (anyOf(group) + NO_REPOSTS).length() > room) {
        add(name, anyOf(group.subList(0, group.size() - 1)) + NO_REPOSTS, List.of());
        group = new ArrayList<>(List.of(alternative));
      }
    }
    if (!group.isEmpty()) {
      add(name, anyOf(group) + NO_REPOSTS, List.of());
    }
  }

  private static String anyOf(List<String> alternatives) {
    return alternatives.size() == 1
        ? alternatives.get(0)
        : "(" + String.join(" OR ", alternatives) + ")";
  }
}
