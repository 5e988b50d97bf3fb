package dev.xsr.core.replies;

import dev.xsr.core.export.SpreadsheetText;
import dev.xsr.core.json.Timestamps;
import java.time.Instant;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Replies as CSV: who drafted, who approved, whether it was edited, when, and where it is. */
public final class Provenance {
  /** The byte-order mark makes Excel read UTF-8. */
  public static final String CSV_HEADER =
      "\uFEFFtweetId,state,text,draftedBy,approvedBy,edited,approvedAt,publishedAt,via,url\r\n";

  private Provenance() {}

  /** One row with its line end, in which text and ids stay text in a spreadsheet. */
  public static String csvRow(Reply reply) {
    return Stream.of(
            SpreadsheetText.cell(reply.tweetId()),
            reply.state().label(),
            SpreadsheetText.cell(reply.text()),
            SpreadsheetText.cell(reply.draftedBy()),
            SpreadsheetText.cell(reply.approvedBy()),
            Objects.toString(reply.edited(), ""),
            time(reply.approvedAt()),
            time(reply.publishedAt()),
            reply.via().label(),
            SpreadsheetText.cell(reply.url()))
        .collect(Collectors.joining(",", "", "\r\n"));
  }

  private static String time(@Nullable Instant value) {
    return value == null ? "" : Timestamps.format(value);
  }
}
