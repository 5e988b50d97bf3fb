package dev.xsr.cli.files;

import dev.xsr.core.routing.Item;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Streams the posts of a user's file, whatever its format and encoding. */
public final class PostsFile {
  private static final Pattern JSON_START =
      Pattern.compile("\\s*+(?:\\[\\s*+)?(?:\\{\\s*+(?:[\"}]|$)|]|$)");
  private static final Pattern JSON_LINE = Pattern.compile("(?m)^\\{\"");

  private PostsFile() {}

  /**
   * Gives each post in the file's order, and closes {@code in}. Bad records go to {@code report}.
   * Throws IllegalArgumentException if nothing in the file can be read.
   */
  public static void read(
      InputStream in, Path name, ReadOptions options, Report report, Consumer<Entry> entries)
      throws IOException {
    read(in, name, options, report, entries, null);
  }

  /** The same, and gives the file's deletion notices to {@code deletions}, if there is one. */
  public static void read(
      InputStream in,
      Path name,
      ReadOptions options,
      Report report,
      Consumer<Entry> entries,
      @Nullable Consumer<Item.Deleted> deletions)
      throws IOException {
    try (in) {
      Text text;
      try {
        text = new Text(Decoding.open(in, options.encoding(), report::note));
      } catch (IllegalArgumentException e) {
        throw report.unusable(0, String.valueOf(e.getMessage()));
      }
      report.follow(text);
      while (text.peek(0) == 0xFEFF) {
        text.skip(1);
      }
      if (text.peekLine(1000).indexOf(0) >= 0) {
        throw report.unusable(
            1, "this is not text; save the posts as CSV, TSV, JSON or JSON Lines");
      }
      if (isJson(text, name.toString().toLowerCase(Locale.ROOT))) {
        new JsonRecords(text, report)
            .forEach(new JsonPosts(options, report, entries, deletions)::read);
      } else {
        new CsvPosts(text, options, report).forEach(entries);
      }
    }
  }

  // The content decides where it is plain. The name only helps when the first line is broken.
  private static boolean isJson(Text text, String name) {
    int blank = 0;
    while (blank < 1000 && Character.isWhitespace(text.peek(blank))) {
      blank++;
    }
    return JSON_START.matcher(text.peekAll(blank + 8)).lookingAt()
        || name.matches(".*\\.(json|jsonl|ndjson)(\\.gz)?")
        || (!name.matches(".*\\.[ct]sv(\\.gz)?") && JSON_LINE.matcher(text.peekAll(4096)).find());
  }
}
