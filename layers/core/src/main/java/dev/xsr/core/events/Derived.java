package dev.xsr.core.events;

import dev.xsr.core.Internal;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;

/**
 * Something kept outside the log that was made from posts' words or authors, such as a view, a
 * rollup or a model. Erasure, retention and edits all reach it through here.
 */
@Internal
public interface Derived {
  /** For a caller that leaves this to the sweep. */
  Derived NONE = (customerId, matches) -> {};

  /** The most matches in one call. */
  int MAX_MATCHES = 500;

  /**
   * Drops, or builds again from the log, whatever was made of these posts. Their matches are blank
   * already. After a failure it is called again with the same ones.
   */
  void forget(String customerId, List<Event> matches);

  /** Drops what was taken in before {@code limit} from posts that need not be in the log. */
  default void expire(String customerId, Instant limit) {}

  /** The ids of such posts whose author's handle or id passes {@code isNamed}. */
  default List<String> postsBy(String customerId, Predicate<String> isNamed) {
    return List.of();
  }

  /** All of {@code parts} as one, which takes any number of matches. */
  static Derived all(List<Derived> parts) {
    return new Derived() {
      @Override
      public void forget(String customerId, List<Event> matches) {
        for (int from = 0; from < matches.size(); from += MAX_MATCHES) {
          List<Event> some = matches.subList(from, Math.min(matches.size(), from + MAX_MATCHES));
          parts.forEach(part -> part.forget(customerId, some));
        }
      }

      @Override
      public void expire(String customerId, Instant limit) {
        parts.forEach(part -> part.expire(customerId, limit));
      }

      @Override
      public List<String> postsBy(String customerId, Predicate<String> isNamed) {
        return parts.stream().flatMap(part -> part.postsBy(customerId, isNamed).stream()).toList();
      }
    };
  }
}
