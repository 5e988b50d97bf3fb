package dev.xsr.core.rules;

import dev.xsr.core.text.Text;
import java.util.List;

/**
 * A rule as it was written. A {@link Query} holds only folded tokens, such as {@code dont} for
 * "don't", from which no provider's query could be printed.
 */
sealed interface Clause {
  /** What it matches. */
  Query query();

  /** Clauses side by side. */
  record All(List<Clause> parts) implements Clause {
    @Override
    public Query query() {
      return new Query.And(parts.stream().map(Clause::query).toList());
    }
  }

  /** Clauses joined by OR. */
  record Any(List<Clause> parts) implements Clause {
    @Override
    public Query query() {
      return new Query.Or(parts.stream().map(Clause::query).toList());
    }
  }

  /** A clause behind a minus. */
  record Not(Clause negated) implements Clause {
    @Override
    public Query query() {
      return new Query.Not(negated.query());
    }
  }

  /** A keyword, tag or phrase. */
  record Words(Text text, boolean quoted, int slack, Query query) implements Clause {}

  /** A {@code name:value}. */
  record Operator(String name, String value, Query query) implements Clause {}
}
