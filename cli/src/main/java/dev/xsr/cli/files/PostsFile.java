package dev.xsr.cli.files;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.Internal;
import dev.xsr.core.routing.Item;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Streams the posts of a user's file, whatever its format and encoding. */
public final class PostsFile {
  private static final Pattern JSON_START =
      Pattern.compile("\\s*+(?:\\[\\s*+)?(?:\\{\\s*+(?:[\"}]|$)|]|$)");
  private static final Pattern JSON_LINE = Pattern.compile("(?m)^\\{\"");

  private static final byte[] ZIP = {'P', 'K', 3, 4};
  private static final int FAULTS_SHOWN = 5;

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
    Consumer<Item.Notice> onlyDeletions =
        notice -> {
          if (notice instanceof Item.Deleted deleted && deletions != null) {
            deletions.accept(deleted);
          } else {
            report.notAPost();
          }
        };
    readAll(in, name, options, report, entries, onlyDeletions);
  }

  /** The same, with notices of every kind. */
  @Internal
  public static void readAll(
      InputStream in,
      Path name,
      ReadOptions options,
      Report report,
      Consumer<Entry> entries,
      Consumer<Item.Notice> notices)
      throws IOException {
    try (InputStream bytes = new BufferedInputStream(Decoding.pipeSafe(in))) {
      bytes.mark(ZIP.length);
      boolean zipped = Arrays.equals(bytes.readNBytes(ZIP.length), ZIP);
      bytes.reset();
      if (zipped) {
        try (Spool zip = Spool.of(name, bytes)) {
          new Zipped(options, report, entries, notices).read(zip.path());
        }
      } else {
        readText(bytes, name.toString(), options, report, entries, notices);
      }
    } catch (IOException | Text.UnreadableFileException e) {
      Throwable cause = e instanceof IOException ? e : e.getCause();
      if (cause instanceof ZipException || cause instanceof EOFException) {
        throw report.unusable(
            0,
            "this zip, gzip or workbook is damaged or cut off ("
                + requireNonNullElse(cause.getMessage(), "it ends too soon")
                + "); fetch it again, or save it as \"CSV UTF-8\"");
      }
      throw e;
    }
  }

  /**
   * Reads a file through for nothing but its faults, so that one which is mostly unreadable can be
   * refused before any of it is used. Throws IllegalArgumentException for such a file.
   *
   * @param messages is told of its first faults, if it is refused
   */
  @Internal
  public static void checkMostlyReadable(
      Path file, Path name, ReadOptions options, Consumer<String> messages) throws IOException {
    List<String> faults = new ArrayList<>();
    Report trial =
        new Report(
            name,
            message -> {
              if (faults.size() < FAULTS_SHOWN) {
                faults.add(message);
              }
            });
    AtomicLong good = new AtomicLong();
    readAll(
        Files.newInputStream(file),
        file,
        options,
        trial,
        entry -> good.incrementAndGet(),
        notice -> good.incrementAndGet());
    if (trial.badRecords() > good.get()) {
      faults.forEach(messages);
      throw trial.unusable(
          0,
          "%d of %d records cannot be read, so nothing was stored; 'xsr classify' lists them all"
              .formatted(trial.badRecords(), trial.badRecords() + good.get()));
    }
  }

  static void readText(
      InputStream in,
      String name,
      ReadOptions options,
      Report report,
      Consumer<Entry> entries,
      Consumer<Item.Notice> notices)
      throws IOException {
    Text text = text(in, options.encoding(), report);
    report.follow(text);
    while (text.peek(0) == 0xFEFF) {
      text.skip(1);
    }
    if (text.peekLine(1000).indexOf(0) >= 0) {
      throw report.unusable(1, "this is not text; save the posts as CSV, a workbook or JSON");
    }
    if (isJson(text, name.toLowerCase(Locale.ROOT))) {
      report.summary().format("JSON");
      new JsonRecords(text, report)
          .forEach(new JsonPosts(text, options, report, entries, notices)::read);
    } else {
      TablePosts.readDelimited(text, options, report, entries);
    }
  }

  static Text text(InputStream in, @Nullable Charset encoding, Report report) throws IOException {
    try {
      return new Text(Decoding.open(in, encoding, report::note));
    } catch (IllegalArgumentException e) {
      throw report.unusable(0, String.valueOf(e.getMessage()));
    }
  }

  // The content decides where it is plain. The name only helps when the first line is broken.
  private static boolean isJson(Text text, String name) {
    int blank = 0;
    while (blank < 1000 && Character.isWhitespace(text.peek(blank))) {
      blank++;
    }
    return JSON_START.matcher(text.peekAll(blank + 8)).lookingAt()
        || JsonRecords.ASSIGNMENT.matcher(text.peekAll(blank + 200)).lookingAt()
        || name.matches(".*\\.(json|jsonl|ndjson)(\\.gz)?")
        || (!name.matches(".*\\.[ct]sv(\\.gz)?") && JSON_LINE.matcher(text.peekAll(4096)).find());
  }
}
