package dev.xsr.poller;

import dev.xsr.aws.Services;
import dev.xsr.aws.wiring.HandOffs;
import dev.xsr.core.delivery.Alert;
import dev.xsr.core.delivery.Audience;
import dev.xsr.core.delivery.Batch;
import dev.xsr.core.fanout.Chore;
import dev.xsr.core.fanout.Visit;
import dev.xsr.core.report.Cadence;
import dev.xsr.core.state.Key;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * Queues the newest daily and weekly report for each destination that has not had it. The note of
 * that is written last: a crash or a race queues a copy, which the dispatcher delivers once.
 */
record DueReports(Services services) implements Chore {
  /** Lets the period's last posts reach the index. */
  private static final Duration DELAY = Duration.ofMinutes(10);

  private static final Duration KEEP = Duration.ofDays(30);

  record Queued(List<String> destinations) {}

  @Override
  public void run(Visit visit) {
    Instant ended = services.clock().instant().minus(DELAY);
    for (Cadence cadence : Cadence.values()) {
      List<String> audience = Audience.of(visit.customer(), cadence.topic());
      if (!audience.isEmpty() && !visit.standing().paused()) {
        queue(visit.customer().id(), cadence.newestId(ended), audience);
      }
    }
  }

  private void queue(String customerId, String reportId, List<String> audience) {
    Key key = new Key("alerts#" + customerId, reportId, KEEP);
    List<String> served =
        services
            .state()
            .get(key, Queued.class)
            .map(row -> row.value().destinations())
            .orElse(List.of());
    List<String> owed = audience.stream().filter(id -> !served.contains(id)).toList();
    if (!owed.isEmpty()) {
      Alert notice = new Alert(Batch.REPORT, reportId, null);
      HandOffs.queues(services).send(customerId, reportId, Batch.REPORT, List.of(), owed, notice);
      services.state().put(key, new Queued(audience));
    }
  }
}
