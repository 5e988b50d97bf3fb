package dev.xsr.core.phrases;

import dev.xsr.core.Internal;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.phrases.PhraseCounts.Use;
import dev.xsr.core.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Picks, from the phrases of one time beside those of another, the few that a person would name.
 */
@Internal
public final class Topics {
  private static final int FEWEST_POSTS = 2;
  private static final int FEWEST_RISING = 3;

  /** A word is always at least as common as a phrase that holds it, and says less. */
  private static final double PHRASE_WEIGHT = 2.5;

  /** Where a longer phrase makes up this much of a shorter one's use, it is the topic. */
  private static final double PART_OF_LONGER = 0.6;

  private final Set<String> names;
  private final PhraseCounts now;
  private final PhraseCounts before;

  public Topics(Customer customer, PhraseCounts now, PhraseCounts before) {
    this.names = names(customer);
    this.now = now;
    this.before = before;
  }

  /** Those that most posts of this tone use, the most used first. */
  public List<Topic> mostUsed(Tone tone, int limit) {
    return best(topics(Set.of(tone)), Topic::posts, limit).stream()
        .sorted(Comparator.comparingInt(Topic::posts).reversed())
        .toList();
  }

  /**
   * Those used at least twice as often as expected, the most surprising first.
   *
   * @param posts how many were counted now. Among many, a few uses of a new phrase are chance
   * @param scale how many uses to expect now for each one before
   */
  public List<Topic> rising(long posts, double scale, int limit) {
    double fewest = Math.max(FEWEST_RISING, Math.sqrt((double) posts) / 4);
    List<Topic> grown =
        topics(Set.of(Tone.values())).stream()
            .filter(topic -> topic.posts() >= Math.max(fewest, 2 * scale * topic.before()))
            .toList();
    // The excess in standard deviations, were the count a Poisson one.
    ToDoubleFunction<Topic> surprise =
        topic -> (topic.posts() - scale * topic.before()) / Math.sqrt(scale * topic.before() + 1);
    return best(grown, surprise, limit).stream()
        .sorted(Comparator.comparingDouble(surprise).reversed())
        .toList();
  }

  private List<Topic> topics(Set<Tone> tones) {
    Map<String, Map<String, Use>> earlier = byStem(before, tones);
    List<Topic> topics = new ArrayList<>();
    byStem(now, tones)
        .forEach(
            (stem, forms) -> {
              Use use = sum(forms);
              if (use.posts() >= FEWEST_POSTS && forms.keySet().stream().noneMatch(this::isName)) {
                int was = sum(earlier.getOrDefault(stem, Map.of())).posts();
                topics.add(new Topic(commonFirst(forms), use.posts(), was, use.examples()));
              }
            });
    return topics;
  }

  private List<Topic> best(List<Topic> topics, ToDoubleFunction<Topic> worth, int limit) {
    Map<String, Integer> longer = new HashMap<>();
    topics.forEach(
        topic -> absorbed(topic).forEach(part -> longer.merge(part, topic.posts(), Math::max)));
    Comparator<Topic> worthiest =
        Comparator.<Topic>comparingDouble(
                topic ->
                    -worth.applyAsDouble(topic)
                        * (topic.phrase().contains(" ") ? PHRASE_WEIGHT : 1))
            .thenComparing(Topic::phrase);
    List<Topic> chosen = new ArrayList<>();
    Set<String> said = new HashSet<>();
    for (Topic topic : topics.stream().sorted(worthiest).toList()) {
      String stem = Lexicon.stem(topic.phrase());
      boolean repeats =
          hasSpareName(topic) || said.contains(stem) || parts(topic, 2).anyMatch(said::contains);
      if (!repeats && longer.getOrDefault(stem, 0) < PART_OF_LONGER * topic.posts()) {
        chosen.add(topic);
        said.add(stem);
        parts(topic, 1).forEach(said::add);
      }
      if (chosen.size() == limit) {
        break;
      }
    }
    return chosen;
  }

  /** The stems of the shorter phrases within it, of {@code shortest} words or more. */
  private static Stream<String> parts(Topic topic, int shortest) {
    Stream.Builder<String> parts = Stream.builder();
    for (String form : topic.forms()) {
      List<String> words = List.of(form.split(" "));
      for (int length = shortest; length < words.size(); length++) {
        for (int from = 0; from + length <= words.size(); from++) {
          parts.add(Lexicon.stem(String.join(" ", words.subList(from, from + length))));
        }
      }
    }
    return parts.build();
  }

  private static Map<String, Map<String, Use>> byStem(PhraseCounts counts, Set<Tone> tones) {
    Map<String, Map<String, Use>> stems = new HashMap<>();
    counts.byTone().entrySet().stream()
        .filter(table -> tones.contains(table.getKey()))
        .flatMap(table -> table.getValue().entrySet().stream())
        .forEach(
            use ->
                stems
                    .computeIfAbsent(Lexicon.stem(use.getKey()), unused -> new HashMap<>(2))
                    .merge(use.getKey(), use.getValue(), Use::plus));
    return stems;
  }

  private static Use sum(Map<String, Use> forms) {
    return forms.values().stream().reduce(new Use(0, List.of()), Use::plus);
  }

  private static List<String> commonFirst(Map<String, Use> forms) {
    return forms.entrySet().stream()
        .sorted(
            Comparator.<Map.Entry<String, Use>>comparingInt(form -> -form.getValue().posts())
                .thenComparing(Map.Entry::getKey))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Whether it says only whom the post is about, which is known. */
  private boolean isName(String phrase) {
    return Stream.of(phrase.split(" ")).map(Lexicon::stem).allMatch(names::contains);
  }

  /** "Acme store" is a topic, but "Acme gift card" is said as well without the name. */
  private boolean hasSpareName(Topic topic) {
    String[] words = topic.phrase().split(" ", -1);
    return words.length > 2 && isName(words[0]);
  }

  /** The stems that a topic stands for. With a spare name, that is only its start. */
  private Stream<String> absorbed(Topic topic) {
    String phrase = topic.phrase();
    return hasSpareName(topic)
        ? Stream.of(Lexicon.stem(phrase.substring(0, phrase.lastIndexOf(' '))))
        : parts(topic, 1);
  }

  private static Set<String> names(Customer customer) {
    Stream<List<String>> rivals =
        customer.competitors().stream()
            .flatMap(rival -> Stream.of(List.of(rival.name()), rival.handles()));
    return Stream.concat(Stream.of(customer.brand().terms(), customer.brand().handles()), rivals)
        .flatMap(List::stream)
        .map(name -> Text.of(name).words())
        .flatMap(words -> Stream.concat(words.stream(), Stream.of(String.join("", words))))
        .map(Lexicon::stem)
        .collect(Collectors.toSet());
  }
}
