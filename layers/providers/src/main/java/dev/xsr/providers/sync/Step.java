package dev.xsr.providers.sync;

import dev.xsr.providers.client.ProviderException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One line of a plan.
 *
 * @param work makes the change, or throws ProviderException
 * @param note more that is worth knowing; may be empty
 * @param problem why it cannot be done, if that is known beforehand
 */
public record Step(
    Action action,
    String name,
    String detail,
    Runnable work,
    String note,
    @Nullable String problem) {
  /** What a step does. */
  public enum Action {
    ADD,
    REMOVE,
    PAUSE,
    TEST,
    KEEP,
    /** Something wanted that is left undone, with the reason. */
    SKIP,
    RESUME;

    public boolean changes() {
      return this != KEEP && this != SKIP;
    }

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A step with nothing more to say. */
  public Step(Action action, String name, String detail, Runnable work) {
    this(action, name, detail, work, "", null);
  }

  static Step keep(String name, String detail) {
    return new Step(Action.KEEP, name, detail, () -> {});
  }

  /** A step that only explains. */
  public static Step skip(String name, String why) {
    return new Step(Action.SKIP, name, why, () -> {});
  }

  /** A query that cannot be sent. */
  static Step unfit(String name, String why) {
    return skip(name, why).failing(why);
  }

  Step noting(String more) {
    String all = note.isEmpty() || more.isEmpty() ? note + more : note + "; " + more;
    return new Step(action, name, detail, work, all, problem);
  }

  /** This step, known to fail: running it throws, and calls no one. */
  Step failing(String why) {
    Runnable fail =
        () -> {
          throw new ProviderException(why, 400);
        };
    return new Step(action, name, detail, fail, note, why);
  }
}
