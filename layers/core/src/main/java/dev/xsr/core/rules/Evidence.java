package dev.xsr.core.rules;

import dev.xsr.core.text.Span;
import dev.xsr.core.text.Text;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the words that made a rule match. */
public final class Evidence {
  private static final int MOST = 8;

  private Evidence() {}

  /**
   * The first words and tags that {@code query} asks for, as they stand in the post or its quote.
   */
  public static List<String> of(Query query, Document post) {
    Set<String> found = new LinkedHashSet<>();
    collect(query, post, found);
    return found.stream().limit(MOST).toList();
  }

  private static void collect(Query query, Document post, Set<String> found) {
    if (!query.matches(post)) {
      return;
    }
    if (query instanceof Query.And and) {
      and.parts().forEach(part -> collect(part, post, found));
    } else if (query instanceof Query.Or or) {
      or.parts().forEach(part -> collect(part, post, found));
    } else if (query instanceof Query.Phrase phrase) {
      quote(phrase.words(), phrase.slack(), post).ifPresent(found::add);
    } else if (query instanceof Query.Key key && key.key().indexOf(':') < 0) {
      quote(Text.of(key.key()).words(), 0, post).ifPresent(found::add);
    }
  }

  private static Optional<String> quote(List<String> words, int slack, Document post) {
    for (Text text : List.of(post.text(), post.quoted())) {
      Span span = words.isEmpty() ? null : Sequences.find(text.words(), words, slack);
      if (span != null) {
        return Optional.of(text.quote(span));
      }
    }
    return Optional.empty();
  }
}
