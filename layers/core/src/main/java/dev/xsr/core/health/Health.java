package dev.xsr.core.health;

import dev.xsr.core.Internal;
import java.time.Instant;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * How one source or destination has fared.
 *
 * @param outage the failures since the last success, if there are any
 * @param mended an outage that the customer heard of, until they have been told that it is over
 * @param lastError in our own words, so it holds nothing of a post or a secret
 * @param announcedAt when the customer last heard of an outage
 */
@Internal
public record Health(
    Part part,
    @Nullable Outage outage,
    @Nullable Outage mended,
    @Nullable Instant lastSuccess,
    @Nullable String lastError,
    @Nullable Instant lastErrorAt,
    @Nullable Instant announcedAt) {

  /** One source or destination of a customer. */
  public record Part(Side side, String id) {
    public static Part source(String id) {
      return new Part(Side.SOURCE, id);
    }

    public static Part destination(String id) {
      return new Part(Side.DESTINATION, id);
    }
  }

  /** Where posts come in, or where they go out. */
  public enum Side {
    SOURCE,
    DESTINATION;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Failures with no success between them.
   *
   * @param announced whether the customer is to hear of it. Set before the alert is raised
   */
  public record Outage(String id, Instant since, int failures, boolean announced) {}

  /** A part of which nothing is known. */
  public static Health untried(Part part) {
    return new Health(part, null, null, null, null, null, null);
  }

  /** The error of a source that no delivery can be checked against. */
  public static String noSecret(String sourceId) {
    return "no secret is set for source " + sourceId;
  }

  /** Whether the latest attempt failed. */
  public boolean failing() {
    return outage != null;
  }

  /** Whether it is a source that was last found to have no secret. */
  public boolean lacksSecret() {
    return failing() && noSecret(part.id()).equals(lastError);
  }

  /** After a failure. One from before the last success, such as a slow timeout, changes nothing. */
  public Health failed(String error, Instant at) {
    if (lastSuccess != null && at.isBefore(lastSuccess)) {
      return this;
    }
    Outage grown =
        outage == null
            ? new Outage(UUID.randomUUID().toString(), at, 1, false)
            : new Outage(outage.id(), outage.since(), outage.failures() + 1, outage.announced());
    return new Health(part, grown, mended, lastSuccess, error, at, announcedAt);
  }

  /** After a success. One from before the last failure does not end the outage. */
  public Health succeeded(Instant at) {
    if (!failing() && lastSuccess != null && at.isBefore(lastSuccess.plusSeconds(1))) {
      return this; // Workers that all wrote the one row would keep colliding.
    }
    Instant latest = lastSuccess != null && lastSuccess.isAfter(at) ? lastSuccess : at;
    Health noted = new Health(part, outage, mended, latest, lastError, lastErrorAt, announcedAt);
    return lastErrorAt != null && at.isBefore(lastErrorAt) ? noted : noted.ended();
  }

  /** With its outage over. */
  public Health ended() {
    Outage owed = outage != null && outage.announced() ? outage : mended;
    return new Health(part, null, owed, lastSuccess, lastError, lastErrorAt, announcedAt);
  }

  /** With its outage, if it has one, to be announced. */
  public Health announcing(Instant now) {
    if (outage == null || outage.announced()) {
      return this;
    }
    Outage announced = new Outage(outage.id(), outage.since(), outage.failures(), true);
    return new Health(part, announced, mended, lastSuccess, lastError, lastErrorAt, now);
  }

  /** With the customer told that {@code over} is over. */
  public Health told(Outage over) {
    return over.equals(mended)
        ? new Health(part, outage, null, lastSuccess, lastError, lastErrorAt, announcedAt)
        : this;
  }
}
