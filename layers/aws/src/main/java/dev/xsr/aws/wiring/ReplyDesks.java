package dev.xsr.aws.wiring;

import dev.xsr.aws.Services;
import dev.xsr.core.replies.ReplyDesk;

/** Wires the reply desk that the API, the drainer and commands share. */
public final class ReplyDesks {
  private ReplyDesks() {}

  public static ReplyDesk of(Services services) {
    return new ReplyDesk(services.events(), services.queue("replies"), services.clock());
  }
}
