package dev.xsr.benchmarks.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.core.posts.Post;
import dev.xsr.core.rules.Dialect;
import dev.xsr.core.rules.Document;
import dev.xsr.core.rules.Evidence;
import dev.xsr.core.rules.Query;
import dev.xsr.core.rules.RuleIndex;
import dev.xsr.core.rules.RuleSyntaxException;
import java.util.List;

/**
 * A rule parses or is refused at a column, the index agrees with evaluating it, and what is sent to
 * a provider for it parses and loses none of its posts. The input is the rule, and on later lines a
 * post.
 */
public final class RuleFuzzer {
  private RuleFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String[] lines = new String(input, UTF_8).split("\n", 2);
    String rule = lines[0];
    Query query;
    try {
      query = Query.parse(rule);
    } catch (RuleSyntaxException e) {
      if (e.column() < 1 || e.column() > rule.length() + 1) {
        throw new AssertionError("column " + e.column() + " is not in the rule", e);
      }
      return;
    }
    // The rule's own words make matches likely.
    check(rule, query, new Document(Post.builder("1", rule).build()));
    check(rule, query, new Document(Post.builder("1", lines[lines.length - 1]).build()));
  }

  private static void check(String rule, Query query, Document post) {
    if (query.matches(post) == new RuleIndex(List.of(query)).matches(post).isEmpty()) {
      throw new AssertionError("the index disagrees with the rule");
    }
    Evidence.of(query, post);
    for (Dialect dialect : Dialect.values()) {
      checkPrinted(dialect, rule, query.matches(post), post);
    }
  }

  private static void checkPrinted(Dialect dialect, String rule, boolean matches, Document post) {
    String excluding = dialect.excluding(rule).orElse(null);
    if (excluding != null && !Query.parseSearch(excluding).matches(post) && !matches) {
      throw new AssertionError(excluding + " leaves out too much at " + dialect.title());
    }
    String sent;
    try {
      sent = dialect.print(rule).text();
    } catch (IllegalArgumentException refusal) {
      if (!String.valueOf(refusal.getMessage()).startsWith(dialect.title() + " lacks ")) {
        throw refusal;
      }
      return;
    }
    if (!Query.parse(sent).matches(post) && matches) {
      throw new AssertionError(sent + " loses a post at " + dialect.title());
    }
  }
}
