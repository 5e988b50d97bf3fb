package dev.xsr.dispatcher;

import dev.xsr.aws.Services;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.delivery.Alert;
import dev.xsr.core.delivery.Batch;
import dev.xsr.core.delivery.Composer;
import dev.xsr.core.delivery.Letter;
import dev.xsr.core.delivery.Parcel;
import dev.xsr.core.queues.RetryLaterException;
import dev.xsr.core.report.Cadence;
import dev.xsr.core.report.Report;
import dev.xsr.core.statistics.Insight;
import dev.xsr.core.statistics.Insights;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Writes a report, and says in a spike's alert what is rising. */
record Findings(Services services) implements Composer {
  /** Leaves the function time for the slowest destination. */
  private static final Duration COUNTING = Duration.ofSeconds(40);

  @Override
  public Parcel compose(Customer customer, Batch batch, Parcel parcel) {
    Alert alert = parcel.alert();
    if (batch.type().equals(Batch.REPORT)) {
      return parcel.with(alert, report(customer, batch.batchId()));
    }
    if (alert == null || !alert.kind().equals("spike")) {
      return parcel;
    }
    return new RisingNow(services.events())
        .sentence(customer, batch.createdAt())
        .map(rising -> new Alert(alert.kind(), alert.message() + " " + rising, alert.tweetId()))
        .map(fuller -> parcel.with(fuller, null))
        .orElse(parcel);
  }

  private Letter report(Customer customer, String id) {
    long started = System.nanoTime();
    BooleanSupplier hasTime = () -> System.nanoTime() - started < COUNTING.toNanos();
    Insights insights = new Insights(services.events(), services.state(), services.clock());
    while (hasTime.getAsBoolean()) {
      Insight insight = insights.of(customer, Cadence.periodOf(id), hasTime);
      if (insight.complete()) {
        Report report = Report.of(insight);
        return new Letter(report.title(), report.brief(), report.html());
      }
    }
    throw new RetryLaterException(id + " is still being counted", Duration.ofSeconds(1));
  }
}
