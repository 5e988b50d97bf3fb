package dev.xsr.core.learning;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.xsr.core.Internal;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Judge;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.classify.ToneCall;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.posts.Post;
import dev.xsr.core.reading.Aspect;
import dev.xsr.core.reading.Head;
import dev.xsr.core.reading.Heads;
import dev.xsr.core.text.Text;
import dev.xsr.core.text.Token;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The words that weigh most in a post's label, found by reading it again without each in turn.
 *
 * @param ask which label: {@code bucket} for a lead, else {@code tone}
 * @param confidence in that label, by the model now in force
 * @param words the heaviest first
 * @param why if the reader has no say in the label, the reason
 */
@Internal
public record Weighing(
    String tweetId,
    String ask,
    String label,
    @Nullable Double confidence,
    List<Word> words,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String why) {
  private static final int MOST_TRIED = 80;
  private static final int MOST_SHOWN = 8;
  private static final Set<Token.Kind> WEIGHED =
      Set.of(Token.Kind.WORD, Token.Kind.EMOJI, Token.Kind.HASHTAG);

  /**
   * One word, at its place in the text.
   *
   * @param weight the log-odds that the label loses without it; negative if it speaks against it
   */
  public record Word(String word, int start, int end, double weight) {}

  /** Weighs the words of the match {@code event} for the label that it was given. */
  public static Weighing of(Event event, Judge judge, Heads heads) {
    Match match = event.detailsAs(Match.class);
    boolean lead = event.type() == EventType.LEAD_SIGNAL;
    String ask = lead ? "bucket" : "tone";
    String label = lead ? Bucket.LEAD_SIGNAL.label() : match.tone().label();
    boolean unread =
        match.wasErased() || (event.type() == EventType.NOISE && match.doubt() == null);
    Optional<Judge.Study> study = unread ? Optional.empty() : judge.study(match.toPost());
    if (study.isEmpty() || !study.get().open().contains(lead ? Aspect.LEAD : Aspect.COMPLAINT)) {
      String why =
          match.wasErased()
              ? "The post was erased."
              : unread
                  ? "The reader did not read this post, because it is noise."
                  : study.isEmpty()
                      ? "The reader is off, or cannot read this post's language."
                      : "One of your own rules or cues decides this.";
      return new Weighing(match.tweetId(), ask, label, null, List.of(), why);
    }
    // "Other" has no head: it is weighed against the tone that comes closest.
    boolean other = !lead && match.tone() == Tone.OTHER;
    ToneCall call = ToneCall.of(heads, study.get().sample());
    Tone closest = call.tone() == Tone.OTHER ? call.runnerUp() : call.tone();
    Aspect aspect = lead ? Aspect.LEAD : Aspect.valueOf((other ? closest : match.tone()).name());
    double sign = other ? -1 : 1;
    double whole = sign * heads.logit(aspect, study.get().sample());

    List<Word> words = new ArrayList<>();
    for (Token token : candidates(match)) {
      String word = match.text().substring(token.start(), token.end());
      judge
          .study(without(match.toPost(), token))
          .map(rest -> rounded(whole - sign * heads.logit(aspect, rest.sample())))
          .ifPresent(weight -> words.add(new Word(word, token.start(), token.end(), weight)));
    }
    words.sort(Comparator.comparingDouble(word -> -word.weight()));
    return new Weighing(
        match.tweetId(),
        ask,
        label,
        rounded(Head.probability(whole)),
        words.stream().limit(MOST_SHOWN).toList(),
        null);
  }

  /** The words other than the names and topics that matched, without which it is another post. */
  private static List<Token> candidates(Match match) {
    Set<String> matched =
        match.matched().stream()
            .flatMap(name -> Text.of(name).words().stream())
            .collect(Collectors.toSet());
    return Text.of(match.text()).tokens().stream()
        .filter(token -> WEIGHED.contains(token.kind()) && !matched.contains(token.word()))
        .limit(MOST_TRIED)
        .toList();
  }

  private static Post without(Post post, Token token) {
    String text = post.text();
    return post.toBuilder()
        .text(text.substring(0, token.start()) + text.substring(token.end()))
        .build();
  }

  private static double rounded(double value) {
    return Math.round(value * 100) / 100.0;
  }
}
