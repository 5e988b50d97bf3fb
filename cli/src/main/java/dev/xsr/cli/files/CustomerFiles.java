package dev.xsr.cli.files;

import dev.xsr.cli.terminal.Table;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.customers.InvalidSettingsException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Reads a customer file in any usual encoding, naming it in any error. */
public final class CustomerFiles {
  /** Past the parser's own limit, so that it is the one to refuse a longer file. */
  private static final int MAX_CHARS = 2_100_000;

  private CustomerFiles() {}

  /** Reads and closes {@code in}, telling {@code notes} of an encoding that was guessed. */
  public static CustomerFile read(InputStream in, Path name, Consumer<String> notes)
      throws IOException {
    Report report = new Report(name, notes);
    try (in) {
      return CustomerFile.parse(new Text(Decoding.open(in, null, report::note)).peekAll(MAX_CHARS));
    } catch (IllegalArgumentException e) {
      String joint = e instanceof InvalidSettingsException ? ", " : ": ";
      throw new IllegalArgumentException(
          Table.printable(Report.nameOf(name) + joint + e.getMessage()), e);
    }
  }
}
