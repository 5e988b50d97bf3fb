package dev.xsr.core.feed;

import dev.xsr.core.Internal;
import dev.xsr.core.events.Match;
import dev.xsr.core.rules.Document;
import dev.xsr.core.rules.Query;
import dev.xsr.core.rules.RuleSyntaxException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A search in the syntax of rules. Unlike a rule it may be only filters or negations, such as
 * {@code has:links}, and a post's id or address alone finds that post. Immutable.
 */
@Internal
public final class QuerySearch {
  private final Query query;
  private final @Nullable String postId;

  private QuerySearch(Query query, @Nullable String postId) {
    this.query = query;
    this.postId = postId;
  }

  /** Throws {@link RuleSyntaxException}, which has the column at fault. */
  public static QuerySearch parse(String typed) {
    String postId = Search.postIdIn(typed.strip());
    return new QuerySearch(Query.parseSearch(postId == null ? typed : postId), postId);
  }

  /** Whether the post is found. An erased post has no words, and is found by its id alone. */
  public boolean finds(Match match) {
    return names(match.tweetId())
        || (!match.wasErased() && query.matches(new Document(match.toPost())));
  }

  boolean names(String tweetId) {
    return tweetId.equals(postId);
  }

  /** The post that it names, which can be read by its key whatever its age. */
  public Optional<String> postId() {
    return Optional.ofNullable(postId);
  }
}
