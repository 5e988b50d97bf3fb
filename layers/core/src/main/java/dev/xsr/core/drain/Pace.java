package dev.xsr.core.drain;

import dev.xsr.core.Internal;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.customers.Batches;
import java.time.Duration;
import java.time.Instant;

/** How long a batch may wait for more posts, by what it holds. Runs and estimates both ask this. */
@Internal
public record Pace(Batches settings, Run run) {

  /** Posts that wait together, and when the first of them must leave. */
  public record Load(int posts, Instant due) {
    public static final Load NONE = new Load(0, Instant.MAX);

    public Load plus(Load other) {
      return new Load(posts + other.posts, due.isBefore(other.due) ? due : other.due);
    }
  }

  /** One post, stored {@code at}. */
  public Load of(Tone tone, boolean urgent, Instant at) {
    int minutes = urgent ? 0 : patience(tone);
    return new Load(1, minutes == 0 ? Instant.MIN : at.plus(Duration.ofMinutes(minutes)));
  }

  /** Whether a run at {@code now} leaves these posts for a later one. All go when one must. */
  public boolean holds(Load load, Instant now) {
    return load.posts() > 0 && load.posts() < settings.size() && load.due().isAfter(now);
  }

  private int patience(Tone tone) {
    return switch (run) {
      case ENGAGEMENT ->
          tone == Tone.COMPLAINT || tone == Tone.QUESTION
              ? settings.holdMinutes()
              : Math.max(settings.holdMinutes(), settings.chatterMinutes());
      case OUTREACH -> settings.holdMinutes();
      case RESEARCH -> 0;
    };
  }
}
