package dev.xsr.providers.sync;

import java.util.Locale;

/**
 * One line of a plan.
 *
 * @param work makes the change, or throws ProviderException
 */
public record Step(Action action, String name, String detail, Runnable work) {
  /** What a step does. */
  public enum Action {
    ADD,
    REMOVE,
    PAUSE,
    TEST,
    KEEP,
    /** Something wanted that is left undone, with the reason. */
    SKIP;

    public boolean changes() {
      return this != KEEP && this != SKIP;
    }

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static Step keep(String name, String detail) {
    return new Step(Action.KEEP, name, detail, () -> {});
  }

  /** A step that only explains. */
  public static Step skip(String name, String why) {
    return new Step(Action.SKIP, name, why, () -> {});
  }
}
