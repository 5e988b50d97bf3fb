package dev.xsr.cli.files;

import dev.xsr.core.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * An input that can be read twice, or out of order: the file itself, or a private copy of what a
 * pipe gave, which goes when this is closed.
 */
@Internal
public record Spool(Path path, boolean copied) implements AutoCloseable {
  /** {@code in} is what {@code name} holds. It is read only if that is not a plain file. */
  public static Spool of(Path name, InputStream in) throws IOException {
    if (!name.toString().equals("-") && Files.isRegularFile(name)) {
      return new Spool(name, false);
    }
    Spool spool = new Spool(Files.createTempFile("xsr-", ".input"), true);
    spool.path.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(spool.path)) {
      in.transferTo(out);
    }
    return spool;
  }

  @Override
  public void close() throws IOException {
    if (copied) {
      Files.deleteIfExists(path);
    }
  }
}
