package dev.xsr.benchmarks.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.xsr.cli.files.PostsFile;
import dev.xsr.cli.files.ReadOptions;
import dev.xsr.cli.files.Report;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Post;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * A file is read or refused by name, its posts can be stored, and every message is one line.
 *
 * <p>Nearly any change to a zip only damages it, which never reaches the readers of its parts. So
 * an input that starts with a line {@code == NAME} is zipped first, with a part for each such line.
 */
public final class FileFuzzer {
  private static final Path NAME = Path.of("-");
  private static final Pattern PART = Pattern.compile("(?m)^== ");

  private FileFuzzer() {}

  /** Loads the readers and their tables before the time limits start. */
  public static void fuzzerInitialize() throws IOException {
    fuzzerTestOneInput("id,text,date\n1,Hi,2026-10-02 09:15 Europe/Paris".getBytes(ISO_8859_1));
    fuzzerTestOneInput("== a.json\n{\"data\":{\"id\":\"1\",\"text\":\"Hi\"}}".getBytes(ISO_8859_1));
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    String text = new String(input, ISO_8859_1);
    Report report = new Report(NAME, FileFuzzer::checkMessage);
    try {
      PostsFile.read(
          new ByteArrayInputStream(text.startsWith("== ") ? zipped(text) : input),
          NAME,
          new ReadOptions(),
          report,
          entry -> checkStored(entry.post()));
      report.finish();
    } catch (IllegalArgumentException refusal) {
      checkMessage(String.valueOf(refusal.getMessage()));
    }
  }

  private static byte[] zipped(String text) throws IOException {
    Map<String, String> parts = new TreeMap<>();
    PART.splitAsStream(text)
        .map(part -> part.split("\n", 2))
        .filter(part -> part.length == 2)
        .forEach(part -> parts.put(part[0], part[1]));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(ISO_8859_1));
      }
    }
    return bytes.toByteArray();
  }

  private static void checkStored(Post post) {
    if (!Json.read(Json.write(post), Post.class).equals(post)) {
      throw new AssertionError("storing changes " + post);
    }
  }

  private static void checkMessage(String message) {
    if (!message.startsWith(Report.nameOf(NAME)) || message.lines().count() != 1) {
      throw new AssertionError("the message is " + message);
    }
  }
}
