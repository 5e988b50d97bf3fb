package dev.xsr.benchmarks.fuzz;

import dev.xsr.cli.files.PostsFile;
import dev.xsr.cli.files.ReadOptions;
import dev.xsr.cli.files.Report;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Post;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;

/** A file is read or refused by name, its posts can be stored, and every message is one line. */
public final class FileFuzzer {
  private static final Path NAME = Path.of("-");

  private FileFuzzer() {}

  public static void fuzzerTestOneInput(byte[] file) throws IOException {
    if (file.length > 1 && file[0] == 0x1F) {
      return; // Gzip is the JDK's, and a broken stream is an I/O error.
    }
    Report report = new Report(NAME, FileFuzzer::checkMessage);
    try {
      PostsFile.read(
          new ByteArrayInputStream(file),
          NAME,
          new ReadOptions(),
          report,
          entry -> Json.read(Json.write(entry.post()), Post.class));
      report.finish();
    } catch (IllegalArgumentException refusal) {
      checkMessage(String.valueOf(refusal.getMessage()));
    }
  }

  private static void checkMessage(String message) {
    if (!message.startsWith(Report.nameOf(NAME)) || message.lines().count() != 1) {
      throw new AssertionError("the message is " + message);
    }
  }
}
