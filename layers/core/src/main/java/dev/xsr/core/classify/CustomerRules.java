package dev.xsr.core.classify;

import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Rule;
import dev.xsr.core.posts.Post;
import dev.xsr.core.rules.Document;
import dev.xsr.core.rules.Evidence;
import dev.xsr.core.rules.Query;
import dev.xsr.core.rules.RuleIndex;
import dev.xsr.core.text.Letters;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A customer's {@code rules} and {@code upstream} sections, compiled. Thread-safe. */
final class CustomerRules {
  /** How many rules of one bucket are given as reasons. */
  private static final int EXPLAINED = 3;

  private final List<Rule> rules;
  private final List<Query> queries;
  private final RuleIndex index;
  private final Map<String, Bucket> upstream = new HashMap<>();

  CustomerRules(Customer customer) {
    rules = customer.rules();
    queries = rules.stream().map(rule -> Query.parse(rule.query())).toList();
    index = new RuleIndex(queries);
    customer.upstream().forEach((name, bucket) -> upstream.putIfAbsent(key(name), bucket));
  }

  /** The customer's rules that match, in the order of the file. */
  List<Finding> matching(Document post) {
    List<Finding> findings = new ArrayList<>();
    Map<Bucket, Integer> counts = new EnumMap<>(Bucket.class);
    for (int position : index.matches(post)) {
      Rule rule = rules.get(position);
      if (counts.merge(rule.bucket(), 1, Integer::sum) <= EXPLAINED) {
        List<String> words = Evidence.of(queries.get(position), post);
        String reason =
            "rule " + rule.name() + (words.isEmpty() ? "" : ": " + String.join(", ", words));
        findings.add(
            new Finding(rule.bucket(), rule.name(), Finding.Strength.NAMED, reason, words));
      }
    }
    return findings;
  }

  /** The provider's rules that sent {@code post} and that the customer has given a bucket. */
  List<Finding> upstream(Post post) {
    List<Finding> findings = new ArrayList<>();
    for (String name : post.upstream()) {
      Bucket bucket = upstream.get(key(name));
      if (bucket != null) {
        findings.add(
            new Finding(
                bucket,
                "upstream",
                Finding.Strength.INDIRECT,
                "upstream rule: " + name,
                List.of()));
      }
    }
    return findings;
  }

  private static String key(String name) {
    return Letters.fold(name.strip());
  }
}
