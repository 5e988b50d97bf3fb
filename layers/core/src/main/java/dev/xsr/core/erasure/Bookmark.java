package dev.xsr.core.erasure;

import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.util.Optional;

/**
 * The saved place of one long piece of work. It is moved as the work goes, or a failure now and
 * then would keep a large backlog from ever being finished.
 */
final class Bookmark<T> {
  /** After how many posts the place is saved. */
  static final int STRIDE = 25;

  private final StateStore state;
  private final Key key;
  private final Optional<T> found;
  private long version;

  Bookmark(StateStore state, Key key, Class<T> type) {
    Optional<Versioned<T>> stored = state.get(key, type);
    this.state = state;
    this.key = key;
    this.found = stored.map(Versioned::value);
    this.version = stored.map(Versioned::version).orElse(0L);
  }

  /** Where the work stood when this was made. */
  Optional<T> found() {
    return found;
  }

  /** Saves nothing once an overlapping run has saved, whose record is just as true. */
  void save(T place) {
    if (state.replace(key, version, place)) {
      version++;
    }
  }
}
