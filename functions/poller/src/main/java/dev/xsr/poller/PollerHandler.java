package dev.xsr.poller;

import dev.xsr.aws.Services;
import dev.xsr.aws.lambda.ScheduledHandler;
import dev.xsr.aws.priming.Priming;
import dev.xsr.aws.wiring.Erasures;
import dev.xsr.aws.wiring.FanOuts;
import dev.xsr.core.fanout.Chore;
import dev.xsr.core.fanout.Share;
import dev.xsr.core.state.StateStore;
import dev.xsr.providers.client.Accounts;
import dev.xsr.providers.compliance.ComplianceCheck;
import dev.xsr.providers.polling.Poller;
import dev.xsr.providers.polling.Round;
import dev.xsr.providers.sync.XquikWatch;
import java.time.Clock;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Runs one round of the customers, and answers with its report. */
public final class PollerHandler extends ScheduledHandler<Round.Request> {
  private final Round round;

  /** For Lambda. */
  public PollerHandler() {
    this(Priming.services());
  }

  public PollerHandler(Services services) {
    super(Round.Request.class);
    round = round(services);
  }

  @Override
  protected void help(Share share, BooleanSupplier hasTime) {
    round.help(share, hasTime);
  }

  @Override
  protected Round.Report run(Round.Request request, BooleanSupplier hasTime) {
    return round.run(request, hasTime);
  }

  private static Round round(Services services) {
    StateStore state = services.state();
    Clock clock = services.clock();
    Accounts accounts = new Accounts(services::secrets, services.environment()::find, state, clock);
    return new Round(
        FanOuts.of(services, "XSR_SHARES_POLLS"),
        new Poller(accounts, state, services.queue("matches"), clock),
        Erasures.sweeper(services),
        chores(services, accounts),
        state,
        services.metrics(),
        clock);
  }

  /** What else is done for each customer, in this order. */
  private static List<Chore> chores(Services services, Accounts accounts) {
    StateStore state = services.state();
    return List.of(
        new SourceWatch(services),
        new XquikWatch(accounts, services.customers(), state),
        new DueReports(services),
        new ComplianceCheck(
            accounts, services.events(), state, Erasures.eraser(services), services.clock()),
        Erasures.expiry(services));
  }
}
