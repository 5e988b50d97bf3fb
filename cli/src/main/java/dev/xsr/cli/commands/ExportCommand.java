package dev.xsr.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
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
      paramLabel = "csv|jsonl",
      description = "Default: csv, or as the name of --output ends.")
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

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Writes this file, whole or not at all, in place of standard output.")
  private @Nullable Path output;

  @Mixin private StackOptions options;

  @Override
  public Integer call() throws IOException {
    ExportFormat chosen = format();
    Instant from = time(since);
    Instant to = time(until);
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
    long written = output == null ? write(events, chosen, out()) : save(events, chosen, output);
    err().println("Exported " + Words.count(written, "event") + ".");
    return 0;
  }

  private ExportFormat format() {
    if (format == null) {
      return json || (output != null && output.toString().matches("(?i).*\\.(jsonl?|ndjson)"))
          ? ExportFormat.JSONL
          : ExportFormat.CSV;
    }
    ExportFormat named = ExportFormat.named(format);
    if (json && named != ExportFormat.JSONL) {
      throw new IllegalArgumentException("give --json or --format csv, not both");
    }
    return named;
  }

  private static @Nullable Instant time(@Nullable String typed) {
    if (typed == null) {
      return null;
    }
    return Durations.isLength(typed)
        ? Instant.now().minus(Durations.parse(typed))
        : Dates.read(typed);
  }

  private static long save(Iterable<Event> events, ExportFormat format, Path file)
      throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IllegalArgumentException("--output " + file + " is not a plain file");
    }
    Path folder = file.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      throw new IllegalArgumentException("--output " + file + ": there is no folder " + folder);
    }
    Path part = Path.of(file + "." + ProcessHandle.current().pid() + ".part");
    try {
      long written;
      try (PrintWriter out =
          new PrintWriter(
              new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(part), UTF_8)))) {
        written = write(events, format, out);
      }
      Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
      return written;
    } finally {
      Files.deleteIfExists(part);
    }
  }

  // A PrintWriter hides a full disk or a closed pipe until it is asked.
  private static long write(Iterable<Event> events, ExportFormat format, PrintWriter out)
      throws IOException {
    long written = 0;
    format.writeHeader(out);
    for (Event event : events) {
      format.write(event, out);
      if (++written % 1000 == 0 && out.checkError()) {
        break;
      }
    }
    if (out.checkError()) {
      throw new IOException("the export is not complete: its output is full or was closed");
    }
    return written;
  }
}
