package dev.xsr.aws.wiring;

import dev.xsr.aws.Services;
import dev.xsr.core.drain.HandOff;

/** Wires the hand-off that the classifier and the drainer share. */
public final class HandOffs {
  private HandOffs() {}

  public static HandOff of(Services services) {
    return new HandOff(services.events(), services.clock());
  }
}
