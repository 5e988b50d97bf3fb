package dev.xsr.providers.stream;

import dev.xsr.core.customers.Customer;
import dev.xsr.providers.client.Account;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.client.RateLimits;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** X's stream for the customers of one token, held while any of them may be billed. */
final class XStream implements HeldStream {
  private final Streams streams;
  private final Predicate<String> eligible;
  private final Budget budget;
  private final Forwarder forwarder;
  private final FilteredStream stream;

  /** What was last reported; null before the first attempt. */
  private @Nullable String reported;

  XStream(Streams streams, Account x, @Nullable String fallback, int backfillMinutes) {
    this.streams = streams;
    eligible =
        id ->
            id.equals(fallback)
                || streams.accounts().find(id, Provider.X).filter(x::isSameAs).isPresent();
    budget = new Budget(streams, x, this::members);
    forwarder =
        Forwarder.start(
            new Recipients(streams.customers(), fallback, eligible, streams.clock()),
            streams.matches(),
            Forwarder.BACKLOG_BYTES,
            streams.clock(),
            streams.log(),
            budget::spend);
    stream =
        new FilteredStream(
            x,
            streams.silence(),
            backfillMinutes,
            new RateLimits(streams.state(), streams.clock()),
            streams.clock(),
            streams.sleeper(),
            streams.log());
  }

  @Override
  public void hold() throws InterruptedException {
    while (true) {
      stream.hold(forwarder, budget::allowsReading, this::report);
      streams
          .log()
          .accept(
              "not connected: no customer of this token is left that is not paused or at its daily cap");
      while (!budget.allowsReading()) {
        streams.sleeper().sleep(Budget.REVIEW_EVERY);
      }
    }
  }

  @Override
  public int finish(Duration patience) throws InterruptedException {
    return forwarder.finish(patience);
  }

  @Override
  public Forwarder.Totals totals() {
    return forwarder.totals();
  }

  private List<Customer> members() {
    return streams.customers().all().stream()
        .filter(customer -> eligible.test(customer.id()))
        .toList();
  }

  private void report(Optional<String> failure) {
    if (!failure.orElse("").equals(reported)) {
      try {
        members().forEach(customer -> streams.report(customer.id(), Provider.X, failure));
        reported = failure.orElse("");
      } catch (RuntimeException e) {
        streams.log().accept("could not list the stream's customers: " + e.getMessage());
      }
    }
  }
}
