package dev.xsr.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command's document goes. */
final class Output {
  /** Writes the document. */
  interface Document {
    void writeTo(PrintWriter out) throws IOException;
  }

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Writes this file, whole or not at all, in place of standard output.")
  private @Nullable Path file;

  /** Whether a file was named whose name matches {@code pattern}. */
  boolean isNamed(String pattern) {
    return file != null && file.toString().matches(pattern);
  }

  void write(PrintWriter standard, Document document) throws IOException {
    if (file == null) {
      checked(standard, document);
    } else {
      save(file, document);
    }
  }

  private static void save(Path file, Document document) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IllegalArgumentException("--output " + file + " is not a plain file");
    }
    Path folder = file.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      throw new IllegalArgumentException("--output " + file + ": there is no folder " + folder);
    }
    Path part = Path.of(file + "." + ProcessHandle.current().pid() + ".part");
    try {
      try (PrintWriter out =
          new PrintWriter(
              new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(part), UTF_8)))) {
        checked(out, document);
      }
      Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(part);
    }
  }

  // A PrintWriter hides a full disk or a closed pipe until it is asked.
  private static void checked(PrintWriter out, Document document) throws IOException {
    document.writeTo(out);
    if (out.checkError()) {
      throw new IOException("the export is not complete: its output is full or was closed");
    }
  }
}
