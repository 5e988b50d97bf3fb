package dev.xsr.aws.wiring;

import dev.xsr.aws.Services;
import dev.xsr.core.Internal;
import dev.xsr.core.erasure.Eraser;
import dev.xsr.core.erasure.Expiry;
import dev.xsr.core.erasure.Sweeper;
import dev.xsr.core.events.Derived;
import dev.xsr.core.learning.Models;
import dev.xsr.core.statistics.Insights;
import java.util.ArrayList;
import java.util.List;

/** Wires erasure to everything that is made from posts. */
@Internal
public final class Erasures {
  private Erasures() {}

  public static Eraser eraser(Services services) {
    return new Eraser(services.events(), derived(services), services.clock());
  }

  public static Sweeper sweeper(Services services) {
    return new Sweeper(services.events(), services.state(), derived(services), services.clock());
  }

  public static Expiry expiry(Services services) {
    return new Expiry(services.events(), services.state(), derived(services), services.clock());
  }

  /** Whatever keeps a post's words or author outside the log must be listed here. */
  public static Derived derived(Services services) {
    List<Derived> parts = new ArrayList<>();
    parts.add(new Insights(services.events(), services.state(), services.clock()));
    parts.add(new Models(services.state(), services.clock()));
    parts.add(ReplyDesks.views(services));
    return Derived.all(parts);
  }
}
