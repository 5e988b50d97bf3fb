package dev.xsr.core.rules;

import dev.xsr.core.text.English;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Works out which keys a post must have before a query can match it. */
final class Anchors {
  /**
   * Keys of which every match has at least one.
   *
   * @param frequency a guess at how often posts have one, to compare with other anchors
   */
  record Anchor(List<String> keys, double frequency) {}

  private Anchors() {}

  /** The anchors of {@code query}, rarest first; none if only filters and negations decide. */
  static List<Anchor> of(Query query) {
    List<Anchor> anchors = new ArrayList<>();
    collect(query, anchors);
    anchors.sort(Comparator.comparingDouble(Anchor::frequency));
    return anchors;
  }

  private static void collect(Query query, List<Anchor> anchors) {
    if (query instanceof Query.And and) {
      and.parts().forEach(part -> collect(part, anchors));
    } else if (query instanceof Query.Or or) {
      either(or.parts()).ifPresent(anchors::add);
    } else if (query instanceof Query.Key key) {
      anchors.add(single(key.key()));
    } else if (query instanceof Query.Phrase phrase) {
      phrase.words().forEach(word -> anchors.add(single(word)));
    } else if (query instanceof Query.Url url) {
      url.words().forEach(word -> anchors.add(single(word)));
    } else if (query instanceof Query.UrlPart) {
      anchors.add(new Anchor(List.of("has:links"), 10));
    } else if (query instanceof Query.Range range) {
      anchors.add(new Anchor(List.of(range.count().key()), 100));
    }
  }

  private static Optional<Anchor> either(List<Query> parts) {
    List<String> keys = new ArrayList<>();
    double frequency = 0;
    for (Query part : parts) {
      List<Anchor> anchors = of(part);
      if (anchors.isEmpty()) {
        return Optional.empty();
      }
      keys.addAll(anchors.get(0).keys());
      frequency += anchors.get(0).frequency();
    }
    return Optional.of(new Anchor(keys, frequency));
  }

  // Longer words are rarer, and tags and accounts rarer still.
  private static Anchor single(String key) {
    boolean word = key.chars().allMatch(Character::isLetterOrDigit);
    boolean common = English.isCommon(key) || key.equals("com") || key.equals("www");
    return new Anchor(List.of(key), common ? 1 : (word ? 0.1 : 0.01) / Math.max(1, key.length()));
  }
}
