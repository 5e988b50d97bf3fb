package dev.xsr.core.customers;

import dev.xsr.core.Internal;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.Page;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Every version of each customer's file. The present one is the settings' own row, which holds its
 * stamp. It is copied to a row of its own before it is replaced, so a crash between the two writes
 * loses none and invents none. Thread-safe.
 */
@Internal
public final class Revisions {
  /** The settings' row. Those who need no stamp read it as a {@link CustomerFile}. */
  private record Row(Customer customer, String text, Revision.@Nullable Stamp saved) {}

  private record Written(String text, Revision.@Nullable Stamp saved) {}

  private final StateStore state;

  public Revisions(StateStore state) {
    this.state = state;
  }

  /** The present version. */
  public Optional<Revision> latest(String customerId) {
    return state
        .get(Customers.key(customerId), Written.class)
        .map(row -> new Revision(row.version(), row.value().text(), row.value().saved()));
  }

  /** One version. Those that were replaced before revisions were kept are gone. */
  public Optional<Revision> find(String customerId, long version) {
    return latest(customerId)
        .filter(latest -> version >= 1 && version <= latest.version())
        .flatMap(
            latest ->
                latest.version() == version
                    ? Optional.of(latest)
                    : state.get(key(customerId, version), Revision.class).map(Versioned::value));
  }

  /** Up to {@code limit} versions below {@code before}, newest first. */
  public List<Revision> before(String customerId, long before, int limit) {
    Revision latest = latest(customerId).orElseThrow();
    long last = Math.min(before - 1, latest.version());
    List<Revision> found = new ArrayList<>();
    for (Versioned<Revision> row :
        Page.all(
            key(customerId, Math.max(0, last - limit)).name(),
            after -> state.list(partition(customerId), after, Revision.class))) {
      if (row.value().version() > last || row.value().version() == latest.version()) {
        break;
      }
      found.add(row.value());
    }
    if (last == latest.version()) {
      found.add(latest);
    }
    Collections.reverse(found);
    return found;
  }

  boolean replace(CustomerFile file, long version, Revision.@Nullable Stamp stamp) {
    String id = file.customer().id();
    Optional<Revision> present = latest(id);
    if (present.map(Revision::version).orElse(0L) != version) {
      return false;
    }
    if (version == 0 && Standings.read(state, id).removing()) {
      throw new IllegalArgumentException(
          "the removal of an earlier '%1$s' is not finished; run 'xsr customer remove %1$s --yes'"
              .formatted(id));
    }
    present.ifPresent(revision -> state.put(key(id, version), revision));
    return state.replace(Customers.key(id), version, new Row(file.customer(), file.text(), stamp));
  }

  private static Key key(String customerId, long version) {
    return Key.of(partition(customerId), String.format(Locale.ROOT, "%010d", version));
  }

  private static String partition(String customerId) {
    return "revisions#" + customerId;
  }
}
