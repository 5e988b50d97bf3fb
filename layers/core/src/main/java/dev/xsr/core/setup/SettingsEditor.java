package dev.xsr.core.setup;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.customers.Customers;
import dev.xsr.core.customers.Revision;
import dev.xsr.core.customers.SecretRecipients;
import dev.xsr.core.secrets.Secrets;
import dev.xsr.core.state.Versioned;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Saves settings for one person, by command or by token. Each save is stamped, and first ties any
 * secret whose recipient it changes to the recipient that it had.
 */
@Internal
public final class SettingsEditor {
  private static final int ATTEMPTS = 20;

  /**
   * The settings after a save.
   *
   * @param replaced null for a new customer, and if nothing changed
   */
  public record Saved(CustomerFile file, long version, @Nullable Revision replaced) {}

  private final Customers customers;
  private final Secrets secrets;
  private final Revision.Stamp stamp;

  public SettingsEditor(Customers customers, Secrets secrets, Revision.Stamp stamp) {
    this.customers = customers;
    this.secrets = secrets;
    this.stamp = stamp;
  }

  /**
   * Stores {@code file}, unless it is stored already.
   *
   * @param ifVersion the only version that it may replace (0 for none); null for any
   */
  public Saved apply(CustomerFile file, @Nullable Long ifVersion) {
    return save(file.customer().id(), ifVersion, false, stored -> file);
  }

  /** Stores {@code file} as the version after {@code version}, even if it is the same. */
  public Saved replace(CustomerFile file, long version) {
    return save(file.customer().id(), version, true, stored -> file);
  }

  /** Changes a stored file, again if someone else saved first and {@code ifVersion} is null. */
  public Saved edit(String id, @Nullable Long ifVersion, UnaryOperator<CustomerFile> change) {
    return save(id, ifVersion, false, stored -> change.apply(stored.orElseThrow()));
  }

  private Saved save(
      String id,
      @Nullable Long ifVersion,
      boolean always,
      Function<Optional<CustomerFile>, CustomerFile> change) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Optional<Versioned<CustomerFile>> stored = customers.latest(id);
      long version = stored.map(Versioned::version).orElse(0L);
      if (ifVersion != null && ifVersion != version) {
        throw conflict(id, ifVersion);
      }
      Optional<CustomerFile> before = stored.map(Versioned::value);
      CustomerFile file = change.apply(before);
      if (!always && before.equals(Optional.of(file))) {
        return new Saved(file, version, null);
      }
      tieSecrets(before.map(CustomerFile::customer), file.customer());
      if (customers.replace(file, version, stamp)) {
        return new Saved(file, version + 1, customers.revisions().find(id, version).orElse(null));
      }
    }
    throw new SettingsConflictException("The settings keep changing. Try again.");
  }

  // A secret that names no recipient was stored by an earlier release, by hand, or ahead of the
  // settings that use it. Only someone who could read it anyway may give it its first recipient.
  private void tieSecrets(Optional<Customer> before, Customer after) {
    Map<String, String> old = before.map(SecretRecipients::of).orElse(Map.of());
    Map<String, String> next = SecretRecipients.of(after);
    Set<String> names = new TreeSet<>(old.keySet());
    names.addAll(next.keySet());
    for (String name : names) {
      String was = old.getOrDefault(name, SecretRecipients.NOBODY);
      String is = next.getOrDefault(name, SecretRecipients.NOBODY);
      if (!was.equals(is)) {
        boolean first = !old.containsKey(name) && stamp.via() == Revision.Via.COMMAND;
        secrets.tie(after.id(), name, first ? is : was);
      }
    }
  }

  private SettingsConflictException conflict(String id, long expected) {
    return new SettingsConflictException(
        customers
            .revisions()
            .latest(id)
            .map(
                latest ->
                    (expected == 0
                            ? "A customer called " + id + " exists already"
                            : "The settings have changed since version " + expected)
                        + ": they are at "
                        + latest.describe()
                        + ".")
            .orElse("There is no customer called " + id + " yet."));
  }
}
