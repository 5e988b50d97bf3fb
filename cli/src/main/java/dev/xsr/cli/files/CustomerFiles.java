package dev.xsr.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.customers.InvalidSettingsException;
import java.io.IOException;
import java.io.InputStream;

/** Reads a customer file, naming it in any error. */
public final class CustomerFiles {
  private CustomerFiles() {}

  /** Reads and closes {@code in}. */
  public static CustomerFile read(InputStream in, String name) throws IOException {
    try (in) {
      return CustomerFile.parse(new String(in.readNBytes(8_000_001), UTF_8));
    } catch (InvalidSettingsException e) {
      throw new IllegalArgumentException(name + ", " + e.getMessage(), e);
    }
  }
}
