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
  JSONL("application/x-ndjson; charset=utf-8"),
  /** CSV for people: posts only, and no way back into the router. */
  PLAIN("text/csv; charset=utf-8");

  private final String contentType;

  ExportFormat(String contentType) {
    this.contentType = contentType;
  }

  /** The format called {@code csv}, {@code jsonl} or {@code plain}, or IllegalArgumentException. */
  public static ExportFormat named(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "csv" -> CSV;
      case "jsonl", "ndjson", "json" -> JSONL;
      case "plain" -> PLAIN;
      default ->
          throw new IllegalArgumentException(
              "unknown format '" + name + "'; the formats are csv and jsonl, and plain for people");
    };
  }

  public String contentType() {
    return contentType;
  }

  /** How a file's name ends, without the dot. */
  public String extension() {
    return this == JSONL ? "jsonl" : "csv";
  }

  /** Writes what stands once at the top of a file. JSON Lines has nothing there. */
  public void writeHeader(Writer out) throws IOException {
    out.write(
        switch (this) {
          case CSV -> EventCsv.header();
          case JSONL -> "";
          case PLAIN -> PlainCsv.HEADER;
        });
  }

  /** Writes one event, with its line end. */
  public void write(Event event, Writer out) throws IOException {
    out.write(text(event));
  }

  /** One event with its line end; empty for one that this format leaves out. */
  public String text(Event event) {
    return switch (this) {
      case CSV -> EventCsv.row(event);
      case JSONL -> Json.write(event) + "\n";
      case PLAIN -> PlainCsv.row(event);
    };
  }
}
