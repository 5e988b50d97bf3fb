package dev.xsr.drainer;

import dev.xsr.aws.Services;
import dev.xsr.aws.lambda.ScheduledHandler;
import dev.xsr.aws.wiring.HandOffs;
import dev.xsr.core.drain.Checkpoints;
import dev.xsr.core.drain.DrainReport;
import dev.xsr.core.drain.DrainRequest;
import dev.xsr.core.drain.Drainer;
import dev.xsr.core.drain.Unconsumed;
import java.util.function.BooleanSupplier;

/** Runs one drain, and answers with its report. */
public final class DrainerHandler extends ScheduledHandler<DrainRequest> {
  private final Drainer drainer;

  /** For Lambda. */
  public DrainerHandler() {
    this(new Services());
  }

  public DrainerHandler(Services services) {
    super(DrainRequest.class);
    drainer =
        new Drainer(
            services.customers(),
            new Unconsumed(services.events()),
            HandOffs.of(services),
            new Checkpoints(services.state()),
            services.metrics(),
            services.clock());
  }

  @Override
  protected DrainReport run(DrainRequest request, BooleanSupplier hasTime) {
    return drainer.drain(request, hasTime);
  }
}
