package dev.xsr.core.statistics;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.events.Derived;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.state.StateStore;
import java.time.Clock;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Gives {@link Insight} from daily rollups, and lets those forget a post. Thread-safe. */
@Internal
public final class Insights implements Derived {
  private final EventLog log;
  private final StateStore state;
  private final Clock clock;

  public Insights(EventLog log, StateStore state, Clock clock) {
    this.log = log;
    this.state = state;
    this.clock = clock;
  }

  /** The customer's figures, counting what is new for as long as {@code hasTime} allows. */
  public Insight of(Customer customer, Period period, BooleanSupplier hasTime) {
    Budget budget = new Budget(hasTime);
    Said now = new Said(period);
    Said before = new Said(period.before());
    new Rollups(log, state, clock, customer.id(), new InsightBook(customer), budget)
        .read(
            new Period(before.period().since(), period.until()),
            (hour, counts, words) ->
                (period.contains(hour) ? now : before).add(hour, counts, words));
    return new Comparison(customer, now, before)
        .insight(new PhraseLists(log, customer, now, before).phrases(), !budget.isSpent());
  }

  @Override
  public void forget(String customerId, List<Event> matches) {
    new Days(state, InsightBook.partition(customerId)).rewind(matches);
  }
}
