package dev.xsr.providers.sync;

import dev.xsr.core.classify.Bucket;
import dev.xsr.core.customers.Brand;
import dev.xsr.core.customers.Competitor;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One search that a customer file calls for. These are wider than the classifier: a post that the
 * provider never sends cannot be sorted, so exclusions and mutes are applied here, not there.
 *
 * @param name {@code brand}, {@code competitors}, {@code leads} or a rule's name. Long lists of
 *     terms give several queries of one name
 */
public record Query(String name, String text) {
  private static final String NO_REPOSTS = " -is:retweet";
  private static final Pattern ENTITY = Pattern.compile("[#@$]\\w+");

  /**
   * The customer's queries, the brand first, each of at most {@code limit} characters.
   *
   * @throws IllegalArgumentException if one rule or term is too long by itself
   */
  public static List<Query> of(Customer customer, int limit) {
    List<Query> queries = new ArrayList<>(pack("brand", brand(customer.brand(), limit), limit));
    queries.addAll(pack("leads", customer.leads().topics().stream().map(Query::phrase), limit));
    queries.addAll(
        pack("competitors", customer.competitors().stream().flatMap(Query::competitor), limit));
    for (Rule rule : customer.rules()) {
      if (rule.bucket() != Bucket.NOISE) {
        queries.add(
            within(limit, new Query(rule.name(), rule.query().strip().replaceAll("\\s+", " "))));
      }
    }
    return queries;
  }

  private static Stream<String> brand(Brand brand, int limit) {
    String context =
        brand.context().isEmpty()
            ? ""
            : " " + anyOf(brand.context().stream().map(Query::phrase).toList());
    return Stream.concat(
        brand.handles().stream().map(handle -> phrase("@" + handle)),
        brand.terms().stream()
            .map(Query::phrase)
            .map(
                term -> {
                  String narrowed = "(" + term + context + ")";
                  return context.isEmpty() || (narrowed + NO_REPOSTS).length() > limit
                      ? term
                      : narrowed;
                }));
  }

  private static Stream<String> competitor(Competitor rival) {
    List<String> terms =
        rival.terms().isEmpty() && rival.handles().isEmpty()
            ? List.of(rival.name())
            : rival.terms();
    return Stream.concat(rival.handles().stream().map(handle -> "@" + handle), terms.stream())
        .map(Query::phrase);
  }

  /**
   * In quotes, a term cannot act as an operator. Punctuation only splits words, so none is lost.
   */
  private static String phrase(String term) {
    String plain = term.replaceAll("[\"“”\\\\\\s]+", " ").strip();
    return ENTITY.matcher(plain).matches() ? plain : "\"" + plain + "\"";
  }

  private static List<Query> pack(String name, Stream<String> alternatives, int limit) {
    List<List<String>> groups = new ArrayList<>();
    List<String> group = new ArrayList<>();
    for (String alternative :
        alternatives.filter(term -> !term.equals("\"\"")).distinct().toList()) {
      group.add(alternative);
      if (group.size() > 1 && (anyOf(group) + NO_REPOSTS).length() > limit) {
        groups.add(group.subList(0, group.size() - 1));
        group = new ArrayList<>(List.of(alternative));
      }
    }
    groups.add(group);
    return groups.stream()
        .filter(terms -> !terms.isEmpty())
        .map(terms -> within(limit, new Query(name, anyOf(terms) + NO_REPOSTS)))
        .toList();
  }

  private static String anyOf(List<String> alternatives) {
    return alternatives.size() == 1
        ? alternatives.get(0)
        : "(" + String.join(" OR ", alternatives) + ")";
  }

  static Query within(int limit, Query query) {
    if (query.text().length() > limit) {
      throw new IllegalArgumentException(
          "the query for '"
              + query.name()
              + "' has "
              + query.text().length()
              + " characters and the provider takes "
              + limit
              + "; shorten or split it");
    }
    return query;
  }
}
