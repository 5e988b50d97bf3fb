package dev.xsr.core.opinion;

import dev.xsr.core.Internal;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Classifier;
import dev.xsr.core.classify.Doubt;
import dev.xsr.core.classify.Judge;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.SecondOpinion;
import dev.xsr.core.posts.Post;
import dev.xsr.core.reading.Heads;
import dev.xsr.core.state.Cache;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The rules, then a model for posts that pass the customer's gate. The model chooses only among the
 * fixed labels, and on any failure the rules' result stands. Thread-safe.
 */
public final class GatedClassifier implements Classifier {
  private static final Logger LOG = LoggerFactory.getLogger(GatedClassifier.class);

  /** The least score of a post that the model takes out of noise, and of one it makes urgent. */
  private static final double KEPT = 0.5;

  private static final double URGENT = 0.8;

  /** With less confidence than this, the reader is unsure. */
  private static final double SURE = 0.65;

  /** Noise by the customer's own word, which no model may overrule. */
  private static final Set<String> NEVER_ASKED = Set.of("mute", "own post", "repost");

  private record Advice(Adviser.@Nullable Opinion opinion, String whyNot) {}

  private final Customer customer;
  private final Judge rules;
  private final Adviser adviser;
  private final StateStore state;
  private final Clock clock;

  /** A post is classified again once its followers are known, and when its put is retried. */
  private final Cache<String, Advice> recent;

  private GatedClassifier(
      Customer customer, Judge rules, Adviser adviser, StateStore state, Clock clock) {
    this.customer = customer;
    this.rules = rules;
    this.adviser = adviser;
    this.state = state;
    this.clock = clock;
    this.recent = new Cache<>(clock, Duration.ofMinutes(1));
  }

  /** The customer's classifier: the rules alone, unless the settings ask for more. */
  public static Classifier of(Customer customer, Adviser adviser, StateStore state, Clock clock) {
    return of(customer, Judge.of(customer, () -> Heads.UNTAUGHT), adviser, state, clock);
  }

  /** The same, with {@code rules} as the first opinion. */
  @Internal
  public static Classifier of(
      Customer customer, Judge rules, Adviser adviser, StateStore state, Clock clock) {
    return customer.secondOpinion().url() == null
        ? rules
        : new GatedClassifier(customer, rules, adviser, state, clock);
  }

  @Override
  public Classification classify(Post post) {
    Judge.Judgement judged = rules.judge(post);
    Classification ruled = judged.decision();
    if (!(passesGate(post) || isHard(judged)) || NEVER_ASKED.contains(ruled.rule())) {
      return ruled;
    }
    Advice advice = recent.get(post.id(), () -> ask(post));
    return advice.opinion() == null
        ? noting(ruled, "decided by the rules: " + advice.whyNot())
        : apply(ruled, advice.opinion(), post);
  }

  private Advice ask(Post post) {
    try {
      Key today = Key.daily("opinions#" + customer.id(), clock.instant());
      long calls = state.add(today, Map.of("calls", 1L)).getOrDefault("calls", 0L);
      return calls > customer.secondOpinion().dailyCap()
          ? new Advice(null, "the model's daily cap is used up")
          : new Advice(adviser.ask(customer, post), "");
    } catch (RuntimeException e) {
      LOG.warn("no second opinion: {}", e.getMessage());
      return new Advice(null, "the model gave no usable answer");
    }
  }

  private boolean passesGate(Post post) {
    SecondOpinion gate = customer.secondOpinion();
    return over(post.author().followers(), gate.minFollowers())
        && over(post.engagement().replies(), gate.minReplies());
  }

  /** Whether the reader had a say in the post, and could not read it or was unsure. */
  private boolean isHard(Judge.Judgement judged) {
    SecondOpinion gate = customer.secondOpinion();
    Doubt doubt = judged.decision().doubt();
    return (gate.otherLanguages() && judged.obstacle() == Judge.Obstacle.OTHER_LANGUAGE)
        || (gate.unsure() && doubt != null && doubt.confidence() < SURE);
  }

  private static boolean over(@Nullable Long count, int least) {
    return least == 0 || (count != null && count > least);
  }

  private Classification apply(Classification ruled, Adviser.Opinion opinion, Post post) {
    String model = "the model " + customer.secondOpinion().model();
    if (opinion.bucket() == ruled.bucket() && opinion.tone() == ruled.tone()) {
      return noting(ruled, "decided by the rules, and " + model + " agrees");
    }
    boolean authoritative = customer.urgent().isAuthoritative(post.author());
    // A mention that was urgent for its reach, and not as a complaint, stays so.
    boolean urgent =
        opinion.bucket() == Bucket.BRAND_MENTION
            && opinion.tone() != Tone.SPAM
            && ((authoritative && opinion.tone() == Tone.COMPLAINT)
                || (ruled.urgent() && ruled.tone() != Tone.COMPLAINT));
    double score =
        opinion.bucket() == Bucket.NOISE ? 0 : Math.max(ruled.score(), urgent ? URGENT : KEPT);
    return noting(
        new Classification(
            opinion.bucket(),
            "second opinion",
            score,
            opinion.tone(),
            urgent,
            ruled.reasons(),
            ruled.matched(),
            ruled.competitors()),
        "decided by "
            + model
            + ": "
            + opinion.bucket().label()
            + ", "
            + opinion.tone().label()
            + "; the rules said "
            + ruled.bucket().label()
            + ", "
            + ruled.tone().label());
  }

  private static Classification noting(Classification decision, String reason) {
    return new Classification(
        decision.bucket(),
        decision.rule(),
        decision.score(),
        decision.tone(),
        decision.urgent(),
        Stream.concat(decision.reasons().stream(), Stream.of(reason)).toList(),
        decision.matched(),
        decision.competitors(),
        decision.doubt());
  }
}
