package dev.xsr.core.customers;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where batches are delivered. Its secret has its id as name.
 *
 * @param url a webhook's address, or Slack's where it is not kept as the secret
 * @param bus the name or ARN of an EventBridge bus
 * @param to the phone number that an SMS goes to, or an email's addresses with commas between
 * @param from the number or name that an SMS comes from, or an email's sender
 * @param retries used in place of the customer's
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Destination(
    String id,
    Kind kind,
    List<Topic> when,
    @Nullable String url,
    @Nullable String bus,
    @Nullable String to,
    @Nullable String from,
    Integer timeoutSeconds,
    @Nullable Retries retries) {
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)localhost|127(\\.\\d{1,3}){3}|\\[::1]");

  /** SES takes only ASCII. Nothing here can end a header or add a recipient. */
  private static final String ADDRESS =
      "[\\w.%+'=-]{1,64}@[A-Za-z0-9.-]{1,180}\\.[A-Za-z0-9-]{2,63}";

  /** How a destination is reached. */
  public enum Kind {
    WEBHOOK("url"),
    SLACK("url"),
    EVENTBRIDGE("bus"),
    SMS("to|from"),
    EMAIL("to|from");

    private final String ownKeys;

    Kind(String ownKeys) {
      this.ownKeys = ownKeys;
    }

    /** The name in customer files. */
    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    private void allow(String key, @Nullable String value) {
      if (value != null && !key.matches(ownKeys)) {
        throw new IllegalArgumentException(
            "a destination of kind " + label() + " has no '" + key + "'");
      }
    }
  }

  /** What a destination can ask for. */
  public enum Topic {
    URGENT,
    BRAND_MENTION,
    LEAD_SIGNAL,
    COMPETITOR,
    ALERT,
    DAILY_REPORT,
    WEEKLY_REPORT;

    /** The name in customer files. */
    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Destination {
    id = Settings.name("id", id);
    kind = Settings.required("kind", kind);
    when =
        when != null
            ? Settings.list(when)
            : kind == Kind.SMS ? List.of(Topic.URGENT) : List.of(Topic.URGENT, Topic.BRAND_MENTION);
    timeoutSeconds = Ranges.within(1, 60, "timeoutSeconds", timeoutSeconds, 15);
    if ((when.contains(Topic.DAILY_REPORT) || when.contains(Topic.WEEKLY_REPORT))
        && kind != Kind.EMAIL
        && kind != Kind.SLACK) {
      throw new IllegalArgumentException("only email and slack destinations can take a report");
    }
    kind.allow("url", url);
    kind.allow("bus", bus);
    kind.allow("to", to);
    kind.allow("from", from);
    if (kind == Kind.WEBHOOK || url != null) {
      address(Settings.required("url", url));
    } else if (kind == Kind.EVENTBRIDGE) {
      check(
          "bus",
          bus,
          "(arn:aws[\\w-]*:events:[a-z0-9-]+:\\d{12}:event-bus/)?[\\w./-]{1,256}",
          "an event bus's name or ARN");
    } else if (kind == Kind.EMAIL) {
      check(
          "to",
          to,
          ADDRESS + "( *, *" + ADDRESS + "){0,9}",
          "an email address such as team@example.com, or up to ten with commas between");
      if (from != null) {
        check("from", from, ADDRESS, "one email address, such as router@example.com");
      }
    } else if (kind == Kind.SMS) {
      check(
          "to",
          to,
          "\\+?[1-9]\\d{6,14}",
          "a phone number with its country code, such as \"+447700900123\"");
      check(
          "from",
          from,
          "\\+?[1-9]\\d{2,14}|[A-Za-z0-9 ]{1,11}",
          "a phone number, or up to 11 letters and digits");
      if (!EnumSet.of(Topic.URGENT, Topic.ALERT).containsAll(when)) {
        throw new IllegalArgumentException("an sms destination can take only urgent and alert");
      }
    }
  }

  /** Reads an address that may be posted to. An error never repeats it, as it may be a secret. */
  public static URI address(String url) {
    URI address;
    try {
      address = new URI(url);
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException("url cannot be read: " + e.getReason());
    }
    String host = address.getHost();
    if (host == null
        || address.getUserInfo() != null
        || address.getPort() > 65_535
        || url.length() > 2000) {
      throw new IllegalArgumentException(
          "url must look like https://agent.example/hook, with no user or password, in at most 2,000 characters");
    }
    boolean loopback =
        "http".equalsIgnoreCase(address.getScheme()) && LOOPBACK.matcher(host).matches();
    if (!loopback && !"https".equalsIgnoreCase(address.getScheme())) {
      throw new IllegalArgumentException(
          "url must start with https:// (the local stack also takes http://127.0.0.1)");
    }
    return address;
  }

  /** How long one attempt may take, from looking the host up to the end of the reply. */
  public Duration timeout() {
    return Duration.ofSeconds(timeoutSeconds);
  }

  /** The addresses that an email goes to. */
  public List<String> recipients() {
    return List.of(Settings.required("to", to).split(" *, *", -1));
  }

  /** The address that an email comes from: the first recipient, unless another is set. */
  public String sender() {
    return from == null ? recipients().get(0) : from;
  }

  private static void check(String key, @Nullable String value, String form, String expected) {
    if (!Settings.required(key, value).matches(form)) {
      throw new IllegalArgumentException(key + " must be " + expected);
    }
  }
}
