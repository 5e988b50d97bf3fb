package dev.xsr.drainer;

import dev.xsr.aws.Services;
import dev.xsr.aws.lambda.ScheduledHandler;
import dev.xsr.aws.priming.Priming;
import dev.xsr.aws.wiring.HandOffs;
import dev.xsr.aws.wiring.ReplyDesks;
import dev.xsr.core.drain.Backlogs;
import dev.xsr.core.drain.Checkpoints;
import dev.xsr.core.drain.DrainReport;
import dev.xsr.core.drain.DrainRequest;
import dev.xsr.core.drain.Drainer;
import dev.xsr.core.drain.Spikes;
import dev.xsr.core.drain.Unconsumed;
import java.util.function.BooleanSupplier;

/** Runs one drain, and answers with its report. */
public final class DrainerHandler extends ScheduledHandler<DrainRequest> {
  private final Drainer drainer;

  /** For Lambda. */
  public DrainerHandler() {
    this(Priming.services());
  }

  public DrainerHandler(Services services) {
    super(DrainRequest.class);
    Checkpoints checkpoints = new Checkpoints(services.state());
    Spikes spikes = new Spikes(services.state(), HandOffs.alerts(services));
    drainer =
        new Drainer(
            services.customers(),
            new Backlogs(new Unconsumed(services.events()), checkpoints, spikes),
            HandOffs.of(services),
            checkpoints,
            ReplyDesks.of(services),
            services.metrics(),
            services.clock());
  }

  @Override
  protected DrainReport run(DrainRequest request, BooleanSupplier hasTime) {
    return drainer.drain(request, hasTime);
  }
}
