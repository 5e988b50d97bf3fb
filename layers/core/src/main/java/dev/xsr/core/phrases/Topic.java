package dev.xsr.core.phrases;

import dev.xsr.core.Internal;
import dev.xsr.core.events.Match;
import dev.xsr.core.posts.Post;
import dev.xsr.core.text.Letters;
import java.util.List;

/**
 * A phrase that posts use.
 *
 * @param forms the ways in which it was written, the most common first
 * @param before how many posts used it in the time that it is compared with
 * @param examples the ids of a few of its posts
 */
@Internal
public record Topic(List<String> forms, int posts, int before, List<String> examples) {
  public String phrase() {
    return forms.get(0);
  }

  /** Whether a post is one of those that are counted for {@code phrase}, in any of its forms. */
  public static boolean isUsedBy(Match match, String phrase) {
    Post post = match.toPost();
    String stem = Lexicon.stem(Letters.fold(phrase));
    return post.repostOf() == null
        && NounPhrases.of(post).stream().map(Lexicon::stem).anyMatch(stem::equals);
  }
}
