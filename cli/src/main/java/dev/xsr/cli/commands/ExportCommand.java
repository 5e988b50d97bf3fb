package dev.xsr.cli.commands;

import dev.xsr.cli.files.Dates;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.Durations;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.cli.terminal.Words;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventType;
import dev.xsr.core.export.ExportFormat;
import dev.xsr.core.feed.Feed;
import dev.xsr.core.feed.Filter;
import dev.xsr.core.feed.QuerySearch;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code xsr export}. */
@Command(
    name = "export",
    description = "Writes a customer's events as CSV or JSON Lines, oldest first.")
public final class ExportCommand extends Subcommand {
  @Parameters(paramLabel = "CUSTOMER", description = "The customer's id.")
  private String customerId;

  @Option(
      names = "--format",
      paramLabel = "csv|jsonl|plain",
      description = "Default: csv, or as the name of --output ends. plain is CSV for people.")
  private @Nullable String format;

  @Option(names = "--json", description = "The same as --format jsonl.")
  private boolean json;

  @Option(
      names = "--type",
      paramLabel = "T",
      split = ",",
      description =
          "Only these types, such as brand_mention; '*' is every event. Default: the four types of match.")
  private List<String> types = new ArrayList<>();

  @Option(
      names = "--since",
      paramLabel = "TIME",
      description =
          "Events stored at or after this: 2026-10-02, 2026-10-02T09:15:00Z, or 7d for that long ago.")
  private @Nullable String since;

  @Option(names = "--until", paramLabel = "TIME", description = "Events stored before this.")
  private @Nullable String until;

  @Option(
      names = "--query",
      paramLabel = "QUERY",
      description = "Only the posts that this finds, in the syntax of rules.")
  private @Nullable String query;

  @Mixin private Output output;
  @Mixin private StackOptions options;

  private long written;

  @Override
  public Integer call() throws IOException {
    ExportFormat chosen = format();
    Instant now = Instant.now();
    Instant from = since == null ? null : time(since, now);
    Instant to = until == null ? null : time(until, now);
    if (from != null && to != null && !from.isBefore(to)) {
      throw new IllegalArgumentException("--since must be earlier than --until");
    }
    List<EventType> wanted = types.isEmpty() ? EventType.matches() : EventsCommand.types(types);
    QuerySearch search = query == null ? null : QuerySearch.parse(query);
    Stack stack = options.connect();
    stack.customer(customerId);
    Iterable<Event> events =
        new Feed(stack.services().events())
            .all(customerId, new Filter(wanted, from, to, null, null, null, search, List.of()));
    output.write(out(), file -> write(events, chosen, file));
    err().println("Exported " + Words.count(written, "event") + ".");
    return 0;
  }

  private ExportFormat format() {
    if (format == null) {
      return json || output.isNamed("(?i).*\\.(jsonl?|ndjson)")
          ? ExportFormat.JSONL
          : ExportFormat.CSV;
    }
    ExportFormat named = ExportFormat.named(format);
    if (json && named != ExportFormat.JSONL) {
      throw new IllegalArgumentException("give --json or --format csv, not both");
    }
    return named;
  }

  /** A time, a date, or a length of time before {@code now}. */
  static Instant time(String typed, Instant now) {
    return Durations.isLength(typed) ? now.minus(Durations.parse(typed)) : Dates.read(typed);
  }

  private void write(Iterable<Event> events, ExportFormat format, PrintWriter out)
      throws IOException {
    format.writeHeader(out);
    for (Event event : events) {
      String text = format.text(event);
      out.write(text);
      if (!text.isEmpty() && ++written % 1000 == 0 && out.checkError()) {
        break;
      }
    }
  }
}
