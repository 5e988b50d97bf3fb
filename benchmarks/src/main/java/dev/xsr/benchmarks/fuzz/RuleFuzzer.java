package dev.xsr.benchmarks.fuzz;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import dev.xsr.core.posts.Post;
import dev.xsr.core.rules.Document;
import dev.xsr.core.rules.Evidence;
import dev.xsr.core.rules.Query;
import dev.xsr.core.rules.RuleIndex;
import dev.xsr.core.rules.RuleSyntaxException;
import java.util.List;

/** A rule parses or is refused at a column, and the index agrees with evaluating it. */
public final class RuleFuzzer {
  private RuleFuzzer() {}

  public static void fuzzerTestOneInput(FuzzedDataProvider data) {
    String rule = data.consumeString(300);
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
    Document post =
        new Document(
            Post.builder("1", (data.consumeBoolean() ? rule : "") + data.consumeRemainingAsString())
                .build());
    if (query.matches(post) == new RuleIndex(List.of(query)).matches(post).isEmpty()) {
      throw new AssertionError("the index disagrees with the rule");
    }
    Evidence.of(query, post);
  }
}
