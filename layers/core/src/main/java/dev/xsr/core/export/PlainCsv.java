package dev.xsr.core.export;

import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;

/**
 * Posts as rows for a person: no ids and no JSON, and times and counts that a spreadsheet sorts.
 */
final class PlainCsv {
  /** Without the byte-order mark, Excel reads the file in the machine's legacy code page. */
  static final String HEADER =
      "\uFEFFDate (UTC),Author,Followers,Text,Kind,Tone,Urgent,Competitors,Why,Link\r\n";

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private PlainCsv() {}

  /** Nothing for an event that is no post, or for a post whose words are gone. */
  static String row(Event event) {
    if (!EventType.matches().contains(event.type())) {
      return "";
    }
    Match match = event.detailsAs(Match.class);
    if (match.wasErased()) {
      return "";
    }
    return String.join(
            ",",
            TIME.format(Objects.requireNonNullElse(match.toPost().postedAt(), event.createdAt())),
            SpreadsheetText.cell(match.authorUsername()),
            Objects.toString(match.authorFollowers(), ""),
            SpreadsheetText.cell(match.text()),
            kind(event.type()),
            match.tone().label(),
            match.urgent() ? "yes" : "no",
            SpreadsheetText.cell(String.join("; ", match.competitors())),
            SpreadsheetText.cell(String.join("; ", match.reasons())),
            SpreadsheetText.cell(match.url()))
        + "\r\n";
  }

  private static String kind(EventType type) {
    return switch (type) {
      case BRAND_MENTION -> "mention";
      case LEAD_SIGNAL -> "lead";
      case COMPETITOR -> "competitor";
      default -> "noise";
    };
  }
}
