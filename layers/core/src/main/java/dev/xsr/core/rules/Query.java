package dev.xsr.core.rules;

import dev.xsr.core.text.Letters;
import java.util.List;

/** A parsed rule. Immutable. */
public sealed interface Query {
  /** Parses X's rule syntax, or throws {@link RuleSyntaxException}. */
  static Query parse(String rule) {
    return new QueryParser(rule).parse();
  }

  /** As {@link #parse}, but filters and negations may stand alone: a search needs no index. */
  static Query parseSearch(String search) {
    return new QueryParser(search).parseSearch();
  }

  /** Evaluates the rule, in time at most proportional to its length times the post's. */
  boolean matches(Document post);

  /** Every one of the parts. */
  record And(List<Query> parts) implements Query {
    @Override
    public boolean matches(Document post) {
      for (Query part : parts) {
        if (!part.matches(post)) {
          return false;
        }
      }
      return true;
    }
  }

  /** Any of the parts. */
  record Or(List<Query> parts) implements Query {
    @Override
    public boolean matches(Document post) {
      for (Query part : parts) {
        if (part.matches(post)) {
          return true;
        }
      }
      return false;
    }
  }

  /** The opposite of a query. */
  record Not(Query negated) implements Query {
    @Override
    public boolean matches(Document post) {
      return !negated.matches(post);
    }
  }

  /** A keyword, emoji, tag or account: one of {@link Document#keys}. */
  record Key(String key) implements Query {
    @Override
    public boolean matches(Document post) {
      return post.keys().contains(key);
    }
  }

  /** A key that too many posts have for it to be a rule alone: is:, has: and lang:. */
  record Filter(String key) implements Query {
    @Override
    public boolean matches(Document post) {
      return post.keys().contains(key);
    }
  }

  /** Words in order, or within {@code slack} moves of it. */
  record Phrase(List<String> words, int slack) implements Query {
    @Override
    public boolean matches(Document post) {
      return post.keys().containsAll(words) && Sequences.find(post.words(), words, slack) != null;
    }
  }

  /** Words in order within one link. */
  record Url(List<String> words) implements Query {
    @Override
    public boolean matches(Document post) {
      return Sequences.find(post.linkWords(), words, 0) != null;
    }
  }

  /** Any part of a link, in lower case. */
  record UrlPart(String part) implements Query {
    @Override
    public boolean matches(Document post) {
      return post.links().stream().anyMatch(link -> Letters.fold(link).contains(part));
    }
  }

  /** A count from {@code least} to {@code most}, both included. An unknown one is in no range. */
  record Range(Count count, long least, long most) implements Query {
    @Override
    public boolean matches(Document post) {
      Long value = count.of(post.post());
      return value != null && value >= least && value <= most;
    }
  }
}
