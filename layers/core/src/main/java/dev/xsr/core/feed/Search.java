package dev.xsr.core.feed;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.events.Match;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What someone typed into a search box: a phrase of the text, an author, {@code from:author}, a
 * post's id or its address. Case, accents' encoding and runs of white space do not matter.
 */
public final class Search {
  public static final int MAX_LENGTH = 500;

  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Pattern POST =
      Pattern.compile(
          "(\\d{10,20})|https?://(?:\\w+\\.)?(?:x|twitter)\\.com/[\\w/]+/status/(\\d{1,20})(?:[/?#].*)?");

  private final String phrase;
  private final boolean authorOnly;
  private final String author;
  private final @Nullable String postId;

  public Search(String typed) {
    if (typed.length() > MAX_LENGTH) {
      throw new IllegalArgumentException("a search is at most " + MAX_LENGTH + " characters");
    }
    phrase = fold(typed).strip();
    authorOnly = phrase.startsWith("from:");
    author = phrase.replaceFirst("^(from:)?@?", "");
    postId = postIdIn(phrase);
  }

  /** The id, if all of {@code typed} is a post's id or address. */
  static @Nullable String postIdIn(String typed) {
    Matcher post = POST.matcher(typed);
    return post.matches() ? requireNonNullElse(post.group(1), post.group(2)) : null;
  }

  /** The post that it names, which can be read by its key whatever its age. */
  Optional<String> postId() {
    return Optional.ofNullable(postId);
  }

  boolean finds(String tweetId) {
    return tweetId.equalsIgnoreCase(phrase) || tweetId.equals(postId);
  }

  boolean finds(Match match) {
    String username = fold(requireNonNullElse(match.authorUsername(), ""));
    boolean byAuthor =
        !author.isEmpty() && (authorOnly ? username.equals(author) : username.contains(author));
    return byAuthor || (!authorOnly && fold(match.text()).contains(phrase));
  }

  private static String fold(String text) {
    return SPACES
        .matcher(Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
        .replaceAll(" ");
  }
}
