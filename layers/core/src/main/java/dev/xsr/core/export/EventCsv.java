package dev.xsr.core.export;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.xsr.core.events.Event;
import dev.xsr.core.json.Json;
import dev.xsr.core.json.Timestamps;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Events as RFC 4180 rows. The last column holds, as JSON, the details that have no column. */
final class EventCsv {
  private static final List<String> DETAILS =
      List.of(
          "text",
          "authorUsername",
          "authorFollowers",
          "url",
          "rule",
          "score",
          "tone",
          "urgent",
          "reasons",
          "competitors");

  private EventCsv() {}

  // Without the byte-order mark, Excel reads the file in the machine's legacy code page.
  static String header() {
    return "\uFEFFid,customerId,type,createdAt,tweetId,"
        + String.join(",", DETAILS)
        + ",postedAt,otherDetails\r\n";
  }

  static String row(Event event) {
    ObjectNode details = event.detailsAs(ObjectNode.class);
    details.remove("tweetId");
    StringJoiner row = new StringJoiner(",", "", "\r\n");
    row.add(SpreadsheetText.cell(event.id().toString()))
        .add(SpreadsheetText.cell(event.customerId()))
        .add(event.type().label())
        .add(Timestamps.format(event.createdAt()))
        .add(SpreadsheetText.cell(event.tweetId()));
    DETAILS.forEach(name -> row.add(cell(details.remove(name))));
    row.add(cell(details.at("/post/postedAt")));
    return row.add(details.isEmpty() ? "" : SpreadsheetText.cell(Json.write(details))).toString();
  }

  private static String cell(@Nullable JsonNode value) {
    if (value == null || value.isNull() || value.isMissingNode()) {
      return "";
    }
    if (value.isArray()) {
      return SpreadsheetText.cell(
          value.valueStream().map(JsonNode::asText).collect(Collectors.joining("; ")));
    }
    return value.isNumber() || value.isBoolean()
        ? value.asText()
        : SpreadsheetText.cell(value.isTextual() ? value.asText() : Json.write(value));
  }
}
