package dev.xsr.providers.client;

import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** An allowance of paid reads for each customer and UTC day, exact under overlapping runs. */
public final class DailyCap {
  private record Spent(int reads) {}

  /** Reads set aside before a call. A crash leaves them spent, which errs on the cheap side. */
  public record Grant(Key key, int reads) {}

  private final StateStore state;
  private final Clock clock;
  private final String purpose;

  public DailyCap(StateStore state, Clock clock, String purpose) {
    this.state = state;
    this.clock = clock;
    this.purpose = purpose;
  }

  /**
   * Sets aside as many reads as are left, up to {@code most}, unless that is under {@code least}.
   */
  public Optional<Grant> take(String customerId, int least, int most, int cap) {
    Key key =
        new Key(
            "reads#" + customerId,
            purpose + "#" + LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC),
            Duration.ofDays(3));
    AtomicInteger granted = new AtomicInteger();
    state.update(
        key,
        Spent.class,
        old -> {
          int spent = old.map(Spent::reads).orElse(0);
          granted.set(cap - spent < least ? 0 : Math.min(most, cap - spent));
          return new Spent(spent + granted.get());
        });
    return granted.get() == 0 ? Optional.empty() : Optional.of(new Grant(key, granted.get()));
  }

  /** Corrects the count once it is known that the call made {@code used} reads. */
  public void settle(Grant grant, int used) {
    if (used != grant.reads()) {
      state.update(
          grant.key(),
          Spent.class,
          old -> new Spent(old.map(Spent::reads).orElse(grant.reads()) - grant.reads() + used));
    }
  }
}
