package dev.xsr.core.statistics;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.xsr.core.events.Match;
import dev.xsr.core.phrases.PhraseCounts;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * What was said in a stretch of time, and by whom: the part of a rollup that erasure must reach.
 * Mutable.
 *
 * @param authors by handle in lower case
 */
record Words(PhraseCounts phrases, Map<String, Author> authors) {
  private static final int AUTHORS_KEPT = 15;
  private static final Pattern HANDLE = Pattern.compile("\\w{1,50}");

  /** Someone's mentions, and the most followers that any of them showed; 0 if none did. */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  record Author(String username, long followers, long posts) {
    Author plus(Author other) {
      return new Author(username, Math.max(followers, other.followers), posts + other.posts);
    }
  }

  static Words none() {
    return new Words(new PhraseCounts(), new HashMap<>());
  }

  /** Keeps the authors of each part who have most followers, and {@code room} phrases in all. */
  static void prune(Collection<Words> parts, int room) {
    PhraseCounts.prune(parts.stream().map(Words::phrases).toList(), room);
    for (Words part : parts) {
      List<Author> kept = part.largest(AUTHORS_KEPT);
      part.authors.values().retainAll(kept);
    }
  }

  /** Counts a brand mention. A repost has an author, and no words of its own. */
  void count(Match mention) {
    if (mention.toPost().repostOf() == null) {
      phrases.count(mention);
    }
    String username = mention.authorUsername();
    if (username != null && HANDLE.matcher(username).matches()) {
      add(new Author(username, Objects.requireNonNullElse(mention.authorFollowers(), 0L), 1));
    }
  }

  void addAll(Words other) {
    phrases.addAll(other.phrases);
    other.authors.values().forEach(this::add);
  }

  Words copy() {
    Words copy = none();
    copy.addAll(this);
    return copy;
  }

  /** The authors with most followers. */
  List<Author> largest(int limit) {
    return authors.values().stream()
        .sorted(
            Comparator.comparingLong(Author::followers).reversed().thenComparing(Author::username))
        .limit(limit)
        .toList();
  }

  private void add(Author author) {
    authors.merge(author.username().toLowerCase(Locale.ROOT), author, Author::plus);
  }
}
