package dev.xsr.drainer;

import dev.xsr.aws.Services;
import dev.xsr.aws.lambda.ScheduledHandler;
import dev.xsr.aws.priming.Priming;
import dev.xsr.aws.wiring.FanOuts;
import dev.xsr.aws.wiring.HandOffs;
import dev.xsr.aws.wiring.ReplyDesks;
import dev.xsr.core.drain.Backlogs;
import dev.xsr.core.drain.Checkpoints;
import dev.xsr.core.drain.DrainReport;
import dev.xsr.core.drain.DrainRequest;
import dev.xsr.core.drain.Drainer;
import dev.xsr.core.drain.Spikes;
import dev.xsr.core.drain.Unconsumed;
import dev.xsr.core.fanout.Share;
import dev.xsr.core.replies.ReplyDesk;
import java.util.List;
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
    drainer = drainer(services);
  }

  @Override
  protected void help(Share share, BooleanSupplier hasTime) {
    drainer.help(share, hasTime);
  }

  @Override
  protected DrainReport run(DrainRequest request, BooleanSupplier hasTime) {
    return drainer.drain(request, hasTime);
  }

  private static Drainer drainer(Services services) {
    Checkpoints checkpoints = new Checkpoints(services.state());
    Spikes spikes = new Spikes(services.state(), HandOffs.alerts(services));
    ReplyDesk replies = ReplyDesks.of(services);
    return new Drainer(
        FanOuts.of(services, "XSR_SHARES_DRAINS"),
        new Backlogs(new Unconsumed(services.events()), checkpoints, spikes),
        HandOffs.of(services),
        checkpoints,
        List.of(visit -> replies.requeueWaiting(visit.customer().id())),
        services.metrics(),
        services.clock());
  }
}
