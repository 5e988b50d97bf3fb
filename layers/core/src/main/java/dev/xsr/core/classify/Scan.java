package dev.xsr.core.classify;

import dev.xsr.core.cues.Intents;
import dev.xsr.core.cues.Tones;
import dev.xsr.core.posts.Post;
import dev.xsr.core.text.Span;
import dev.xsr.core.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What names, rules and cues found in a post, before anything is decided.
 *
 * @param byRule the customer's rules that match
 * @param silenced why the post is noise whatever else it matches, if it is
 * @param topics where it names a topic; nowhere in a competitor's own post
 * @param mayBeLead whether it names a topic or a competitor, and its author is no competitor
 * @param intent what the cues alone make of that
 */
record Scan(
    Post post,
    Text text,
    boolean english,
    Names.Named named,
    List<Finding> byRule,
    Optional<Finding> silenced,
    Tones.Evidence tone,
    List<Span> topics,
    boolean mayBeLead,
    Optional<Intents.Reading> intent) {
  /** Where the author names the brand or a competitor. */
  static List<Span> names(Names.Named named) {
    return Stream.concat(named.brand().stream(), named.rivals().stream()).toList();
  }

  /** What a lead would be after: the topics, or else the competitors. */
  List<Span> wanted() {
    return topics.isEmpty() ? named.rivals() : topics;
  }

  /** The grounds for a mention that names and the customer's rules give. */
  List<Finding> mentions() {
    return Stream.concat(named.findings().stream(), byRule.stream())
        .filter(finding -> finding.bucket() == Bucket.BRAND_MENTION)
        .toList();
  }

  /** Whether it is a mention only by a bare term, which may mean something else. */
  boolean hangsOnATerm() {
    return !named.brand().isEmpty()
        && mentions().stream()
            .allMatch(
                found -> found.strength() == Finding.Strength.NAMED && !byRule.contains(found));
  }
}
