package dev.xsr.aws.wiring;

import dev.xsr.aws.Services;
import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.inbox.Inbox;
import dev.xsr.core.inbox.Views;
import dev.xsr.core.replies.ReplyDesk;
import java.util.function.BooleanSupplier;

/** Wires the reply desk that the API, the drainer and commands share. */
public final class ReplyDesks {
  private ReplyDesks() {}

  public static ReplyDesk of(Services services) {
    return new ReplyDesk(services.events(), services.queue("replies"), services.clock());
  }

  @Internal
  public static Inbox inbox(Services services, Customer customer, BooleanSupplier hasTime) {
    return new Inbox(services.events(), services.state(), services.clock(), customer, hasTime);
  }

  @Internal
  public static Views views(Services services) {
    return new Views(services.events(), services.state(), services.clock());
  }
}
