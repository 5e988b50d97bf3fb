package dev.xsr.cli.evaluation;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Reading;
import dev.xsr.core.json.InvalidJsonException;
import dev.xsr.core.json.Json;
import dev.xsr.core.learning.Learnt;
import dev.xsr.core.reading.Heads;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code xsr learn --output} writes: weights and figures, and nothing of any post. */
@Internal
public record LearntFile(int format, @Nullable List<Learnt.Part> parts, @Nullable Heads heads) {
  private static final int FORMAT = 1;

  /** Some forty times the largest that is ever written. */
  private static final int MAX_BYTES = 1024 * 1024;

  public static void write(Learnt learnt, Path file) throws IOException {
    Files.writeString(
        file, Json.write(new LearntFile(FORMAT, learnt.parts(), learnt.heads())) + "\n");
  }

  /**
   * The heads in {@code file}, or none for null. Throws IllegalArgumentException for a bad file.
   */
  public static Heads read(@Nullable Path file, Customer customer) throws IOException {
    if (file == null) {
      return Heads.UNTAUGHT;
    }
    checkReads(customer);
    String problem = file + " is not a whole file from 'xsr learn --output'";
    if (Files.isDirectory(file)) {
      throw new IllegalArgumentException(problem);
    }
    LearntFile read;
    try (InputStream in = Files.newInputStream(file)) {
      read =
          Json.read(
              new String(in.readNBytes(MAX_BYTES), UTF_8).replace("\uFEFF", ""), LearntFile.class);
    } catch (InvalidJsonException e) {
      throw new IllegalArgumentException(problem, e);
    }
    if (read.format() > FORMAT) {
      throw new IllegalArgumentException(file + " is from a newer release; run 'xsr learn' again");
    }
    if (read.format() != FORMAT || read.heads() == null) {
      throw new IllegalArgumentException(problem);
    }
    return read.heads();
  }

  /** Throws IllegalArgumentException if the settings leave nothing to teach. */
  public static void checkReads(Customer customer) {
    if (customer.reading() == Reading.CUES) {
      throw new IllegalArgumentException(
          "the settings say 'reading: cues', and only the reader learns; remove that line");
    }
  }
}
