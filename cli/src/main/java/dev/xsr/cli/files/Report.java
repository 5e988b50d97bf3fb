package dev.xsr.cli.files;

import dev.xsr.cli.terminal.Table;
import dev.xsr.cli.terminal.Words;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells the user what was wrong with a file as it is read, and counts what was left out. */
public final class Report {
  private static final int MAX_NOTES = 50;

  private final String file;
  private final Consumer<String> messages;
  private final Set<String> noted = new HashSet<>();
  private final Summary summary = new Summary();
  private String unit = "line";
  private long bad;
  private long notPosts;
  private @Nullable Text text;

  /** Messages are single lines that are safe to print. */
  public Report(Path file, Consumer<String> messages) {
    this.file = nameOf(file);
    this.messages = messages;
  }

  /** How messages name {@code file}. */
  public static String nameOf(Path file) {
    return file.toString().equals("-") ? "standard input" : file.toString();
  }

  /** A record that is left out. */
  public void bad(long line, String problem) {
    bad++;
    messages.accept(Table.printable(at(line, problem)));
  }

  /** As {@link #bad}, for a fault that many records share: it is told for the first alone. */
  public void badAgain(long line, String problem) {
    bad++;
    note(problem, line, problem);
  }

  /** Something assumed or doubtful that leaves no record out. Each kind is told once. */
  public void note(String kind, long line, String message) {
    if (noted.size() < MAX_NOTES && noted.add(kind)) {
      messages.accept(Table.printable(at(line, message)));
    }
  }

  /** A note about the whole file. */
  public void note(String message) {
    note(message, 0, message);
  }

  Summary summary() {
    return summary;
  }

  /** Has messages count a sheet's rows in place of lines. */
  void countRows() {
    unit = "row";
  }

  void notAPost() {
    notPosts++;
  }

  /** An error after which nothing in the file can be read. */
  IllegalArgumentException unusable(long line, String problem) {
    return new IllegalArgumentException(Table.printable(at(line, problem)));
  }

  void follow(Text read) {
    text = read;
  }

  /** Reading runs ahead of the posts given: this is the part of what was read that they took. */
  public double usedShare() {
    return text == null ? 0 : text.usedShare();
  }

  public long badRecords() {
    return bad;
  }

  /** Says how the file was read, and gives the exit code: 2 if any record was left out as bad. */
  public int finish() {
    summary.line().ifPresent(line -> messages.accept(Table.printable(at(0, line))));
    if (notPosts > 0) {
      note("passed over " + Words.count(notPosts, "record") + " with no post to read");
    }
    if (bad > 0) {
      messages.accept(Table.printable(at(0, "left out " + Words.count(bad, "bad record"))));
    }
    return bad > 0 ? 2 : 0;
  }

  private String at(long line, String message) {
    return file + (line > 0 ? ", " + unit + " " + line : "") + ": " + message;
  }
}
