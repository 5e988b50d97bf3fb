package dev.xsr.dispatcher;

import dev.xsr.core.delivery.Alert;
import dev.xsr.core.delivery.Batch;
import dev.xsr.core.delivery.Excerpt;
import dev.xsr.core.delivery.Parcel;
import dev.xsr.core.drain.Run;
import dev.xsr.core.events.Match;
import java.util.Locale;

/** What people are told, in Slack, by SMS and by email. */
final class Wording {
  private Wording() {}

  /** One line that says what the parcel is. */
  static String headline(Parcel parcel) {
    Alert alert = parcel.alert();
    int count = parcel.events().size();
    String what =
        switch (parcel.type()) {
          case Batch.URGENT -> "Urgent mention";
          case Batch.TEST -> "Test";
          case Batch.ALERT -> "Alert";
          default -> count + " " + noun(parcel.type()) + (count == 1 ? "" : "s");
        };
    return what + " for " + parcel.customerId() + (alert == null ? "" : ": " + alert.message());
  }

  static String author(Match match) {
    String username = match.authorUsername();
    Long followers = match.authorFollowers();
    return (username == null ? "Unknown author" : "@" + Excerpt.of(username, 30))
        + (followers == null
            ? ""
            : String.format(
                Locale.ROOT, " (%,d follower%s)", followers, followers == 1 ? "" : "s"));
  }

  /** An erased post has no text. */
  static String text(Match match) {
    return match.text().isBlank() ? "(no text)" : match.text();
  }

  // By the batch, since a post in it may have been corrected into another bucket since.
  private static String noun(String batchType) {
    if (batchType.equals(Run.OUTREACH.label())) {
      return "lead";
    }
    return batchType.equals(Run.RESEARCH.label()) ? "competitor post" : "brand mention";
  }
}
