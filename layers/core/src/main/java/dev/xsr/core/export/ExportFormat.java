package dev.xsr.core.export;

import dev.xsr.core.events.Event;
import dev.xsr.core.json.Json;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;

/**
 * A way to write events. A file is the header, then any number of events, so it can be served a
 * page at a time. Encode it as UTF-8.
 */
public enum ExportFormat {
  CSV("text/csv; charset=utf-8"),
  JSONL("application/x-ndjson; charset=utf-8");

  private final String contentType;

  ExportFormat(String contentType) {
    this.contentType = contentType;
  }

  /** The format called {@code csv} or {@code jsonl}, or IllegalArgumentException. */
  public static ExportFormat named(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "csv" -> CSV;
      case "jsonl", "ndjson", "json" -> JSONL;
      default ->
          throw new IllegalArgumentException(
              "unknown format '" + name + "'; the formats are csv and jsonl");
    };
  }

  public String contentType() {
    return contentType;
  }

  /** How a file's name ends, without the dot. */
  public String extension() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Writes what stands once at the top of a file. JSON Lines has nothing there. */
  public void writeHeader(Writer out) throws IOException {
    if (this == CSV) {
      out.write(EventCsv.header());
    }
  }

  /** Writes one event, with its line end. */
  public void write(Event event, Writer out) throws IOException {
    out.write(this == CSV ? EventCsv.row(event) : Json.write(event) + "\n");
  }
}
