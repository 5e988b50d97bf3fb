package dev.xsr.core.classify;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.metrics.Metrics;
import dev.xsr.core.posts.Post;
import dev.xsr.core.reading.Aspect;
import dev.xsr.core.reading.Heads;
import dev.xsr.core.reading.Sample;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** The built-in classifier, which can also show its work. Thread-safe. */
@Internal
public interface Judge extends Classifier {
  /** What kept a post from the reader. */
  enum Obstacle {
    NONE,
    OTHER_LANGUAGE,
    NO_READER
  }

  /** A decision, and what kept the reader from its part in it. */
  record Judgement(Classification decision, Obstacle obstacle) {}

  /**
   * A post as the reader sees it.
   *
   * @param open the aspects that are the reader's to decide, and so can be taught
   */
  record Study(Sample sample, Set<Aspect> open) {}

  /** Compiles a customer's settings. It asks for {@code heads} only when it reads a post. */
  static Judge of(Customer customer, Supplier<Heads> heads) {
    return of(customer, heads, Metrics.NONE);
  }

  /** The same, and counts the posts that go unread because the reader cannot load. */
  static Judge of(Customer customer, Supplier<Heads> heads, Metrics metrics) {
    return new RuleClassifier(customer, heads, metrics);
  }

  Judgement judge(Post post);

  /** As {@link #classify}, but reads the tone of noise too, to measure tones on any posts. */
  Classification withTone(Post post);

  /** Reads a post, whatever it matches; empty if the reader is off or cannot read it. */
  Optional<Study> study(Post post);

  @Override
  default Classification classify(Post post) {
    return judge(post).decision();
  }
}
