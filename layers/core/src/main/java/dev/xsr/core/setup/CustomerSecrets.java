package dev.xsr.core.setup;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Destination;
import dev.xsr.core.customers.Poll;
import dev.xsr.core.customers.SecondOpinion;
import dev.xsr.core.customers.SecretNames;
import dev.xsr.core.customers.SecretRecipients;
import dev.xsr.core.secrets.Secrets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The secrets that one customer's settings call for. It stores them and never shows one. */
@Internal
public final class CustomerSecrets {
  /** What a secret is for. */
  public enum Use {
    SOURCE,
    PROVIDER,
    DESTINATION,
    MODEL;

    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Whether a secret can be used. */
  public enum State {
    MISSING,
    STORED,
    /** Stored for another recipient than the settings now name, and so held back. */
    WITHHELD;

    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One secret.
   *
   * @param required whether the settings cannot work without it
   * @param sentTo null if it is sent to no one that settings can change
   */
  public record Need(String name, Use use, boolean required, State state, @Nullable String sentTo) {
    /** Whether someone must store it. */
    public boolean lacking() {
      return state == State.WITHHELD || (required && state == State.MISSING);
    }
  }

  private record Used(String name, Use use, boolean required) {}

  private final Secrets secrets;
  private final Customer customer;
  private final Map<String, String> recipients;

  /** {@code customer} must be the latest settings: a secret is tied to what they say. */
  public CustomerSecrets(Secrets secrets, Customer customer) {
    this.secrets = secrets;
    this.customer = customer;
    this.recipients = SecretRecipients.of(customer);
  }

  /** Stores {@code value} for the recipient that the settings now name. */
  public void store(String name, String value, Duration grace) {
    secrets.set(customer.id(), name, value, grace, recipients.get(name));
  }

  /** Refuses a name that nothing uses, and a value that could not work. It repeats neither. */
  public void check(String name, String value) {
    if (uses().stream().noneMatch(use -> use.name().equals(name))) {
      throw new IllegalArgumentException(
          "the settings use no secret of that name; they use "
              + uses().stream().map(Used::name).collect(Collectors.joining(", ")));
    }
    for (Destination destination : customer.destinations()) {
      if (destination.id().equals(name)) {
        switch (destination.kind()) {
          case SLACK -> Destination.address(value);
          case WEBHOOK -> expect(value, "whsec_[A-Za-z0-9+/]+=*", "whsec_ followed by base64");
          case SMS -> expect(value, "[^:]+:.+", "Vonage's API_KEY:API_SECRET");
          default -> {}
        }
      }
    }
  }

  private static void expect(String value, String form, String what) {
    if (!value.matches(form)) {
      throw new IllegalArgumentException("this destination's secret must be " + what);
    }
  }

  /** Who is sent the secret, if settings decide that. */
  public Optional<String> sentTo(String name) {
    return Optional.ofNullable(recipients.get(name))
        .filter(to -> !to.equals(SecretRecipients.NOBODY));
  }

  /** Each secret that the settings use or could, read afresh. */
  public List<Need> needs() {
    return uses().stream().map(this::need).toList();
  }

  private List<Used> uses() {
    List<Used> uses = new ArrayList<>();
    customer.sources().forEach(source -> uses.add(new Used(source.id(), Use.SOURCE, true)));
    List<Poll.Via> asked =
        Stream.of(customer.poll().via(), customer.stream().via()).filter(Objects::nonNull).toList();
    uses.add(new Used(SecretNames.XQUIK_API_KEY, Use.PROVIDER, asked.contains(Poll.Via.XQUIK)));
    uses.add(new Used(SecretNames.X_BEARER_TOKEN, Use.PROVIDER, asked.contains(Poll.Via.X)));
    customer.destinations().stream()
        .filter(CustomerSecrets::hasSecret)
        .forEach(destination -> uses.add(new Used(destination.id(), Use.DESTINATION, true)));
    if (customer.secondOpinion().url() != null) {
      uses.add(new Used(SecondOpinion.SECRET, Use.MODEL, false));
    }
    return uses;
  }

  private static boolean hasSecret(Destination destination) {
    return switch (destination.kind()) {
      case WEBHOOK, SMS -> true;
      case SLACK -> destination.url() == null;
      default -> false;
    };
  }

  private Need need(Used used) {
    Optional<String> to = sentTo(used.name());
    State state =
        secrets
            .latest(customer.id(), used.name())
            .map(secret -> to.map(secret::isFor).orElse(true) ? State.STORED : State.WITHHELD)
            .orElse(State.MISSING);
    return new Need(used.name(), used.use(), used.required(), state, to.orElse(null));
  }
}
