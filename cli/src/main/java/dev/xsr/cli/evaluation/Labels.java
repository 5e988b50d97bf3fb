package dev.xsr.cli.evaluation;

import dev.xsr.cli.terminal.Table;
import dev.xsr.cli.terminal.Words;
import dev.xsr.core.Internal;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.learning.Answers;
import dev.xsr.core.reading.Aspect;
import dev.xsr.core.spelling.Spelling;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a file's labels, and the classifier's decisions, into classes that can be compared. */
public final class Labels {
  /** Every class but one, when that one is measured against the rest. */
  public static final String REST = "rest";

  private static final int MAX_REST_NAMED = 12;
  private static final List<String> BUCKETS =
      Stream.of(Bucket.values()).map(Bucket::label).toList();
  private static final List<String> TONES = Stream.of(Tone.values()).map(Tone::label).toList();
  private static final List<String> CLASSES =
      Stream.concat(BUCKETS.stream(), TONES.stream()).toList();

  private final Map<String, String> mapped = new HashMap<>();
  private final Map<String, Long> rest = new LinkedHashMap<>();
  private final Set<String> leftOut;
  private final @Nullable String positive;

  /** The buckets or the tones: whichever the first class named belongs to. */
  private List<String> scale = List.of();

  /**
   * Throws IllegalArgumentException if a class is unknown, or buckets and tones are mixed.
   *
   * @param map labels and the bucket or tone that each stands for
   * @param positive the one class to measure against the rest, if any
   */
  public Labels(Map<String, String> map, List<String> leftOut, @Nullable String positive) {
    this.positive = positive == null ? null : named(positive);
    map.forEach((label, name) -> mapped.put(key(label), named(name)));
    this.leftOut = leftOut.stream().map(Labels::key).collect(Collectors.toSet());
  }

  public boolean isLeftOut(String label) {
    return leftOut.contains(key(label));
  }

  /** Whether buckets are being measured, as far as is known yet. */
  public boolean areBuckets() {
    return scale.equals(BUCKETS);
  }

  /** The class that {@code label} stands for, or IllegalArgumentException. */
  public String expected(String label) {
    String name =
        mapped.containsKey(key(label)) ? mapped.get(key(label)) : find(label).orElse(null);
    if (positive != null) {
      if (positive.equals(name)) {
        return positive;
      }
      boolean named = rest.size() < MAX_REST_NAMED || rest.containsKey(Spelling.quote(key(label)));
      rest.merge(named ? Spelling.quote(key(label)) : "others", 1L, Long::sum);
      return REST;
    }
    if (name == null) {
      throw new IllegalArgumentException(
          "the label %s is no bucket or tone; %sGive --map %s=CLASS, --leave-out %3$s or --versus-rest CLASS"
              .formatted(
                  Spelling.quote(label),
                  Spelling.suggestion(label, CLASSES),
                  Table.cut(label, 30)));
    }
    return named(name);
  }

  /** The labels that have counted as the rest, and how often: a slip would hide among them. */
  public Optional<String> describeRest() {
    return rest.isEmpty()
        ? Optional.empty()
        : Optional.of(
            rest.entrySet().stream()
                .map(each -> each.getKey() + " (" + Words.count(each.getValue(), "post") + ")")
                .collect(Collectors.joining(", ", "counted as the rest: ", "")));
  }

  /** The class that the classifier chose. */
  public String predicted(Classification decision) {
    String name = areBuckets() ? decision.bucket().label() : decision.tone().label();
    return positive == null || positive.equals(name) ? name : REST;
  }

  /** What a post of the class {@code expected} tells the reader's heads. */
  @Internal
  public Map<Aspect, Boolean> answers(String expected) {
    List<String> possible =
        scale.stream()
            .filter(name -> expected.equals(REST) ? !name.equals(positive) : name.equals(expected))
            .map(name -> name.toUpperCase(Locale.ROOT))
            .toList();
    return areBuckets()
        ? Answers.ofBuckets(possible.stream().map(Bucket::valueOf).collect(Collectors.toSet()))
        : Answers.ofTones(possible.stream().map(Tone::valueOf).collect(Collectors.toSet()));
  }

  /** The classes in play, the one that matters most first. */
  List<String> classes() {
    return positive == null ? scale : List.of(positive, REST);
  }

  private String named(String typed) {
    String name = Spelling.choose("bucket or tone", find(typed).orElse(typed), CLASSES);
    if (scale.isEmpty()) {
      scale = BUCKETS.contains(name) ? BUCKETS : TONES;
    }
    if (!scale.contains(name)) {
      throw new IllegalArgumentException(
          "'"
              + name
              + "' is not one of "
              + String.join(", ", scale)
              + "; measure buckets or tones, not both at once");
    }
    return name;
  }

  private static Optional<String> find(String typed) {
    return Spelling.same(typed.replaceFirst("^x_stream_", ""), CLASSES);
  }

  // A spreadsheet or a data frame may have turned 1 into 1.0.
  private static String key(String label) {
    return Normalizer.normalize(label, Normalizer.Form.NFKC)
        .strip()
        .toLowerCase(Locale.ROOT)
        .replaceFirst("(?<=[0-9])[.,]0+$", "");
  }
}
