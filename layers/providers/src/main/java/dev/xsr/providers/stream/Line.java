package dev.xsr.providers.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.providers.intake.Intake;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;

/**
 * One line of a stream, without its ending.
 *
 * @param number counted from 1 in its file or connection
 * @param ended false if the input stopped before the line's ending
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
public record Line(long number, byte[] bytes, boolean ended) {
  /** Of a longer line only the start is kept, with one byte more to show that it was longer. */
  static final int MAX_BYTES = Intake.MAX_BODY;

  /**
   * Hands over each line of {@code in}, blank ones too, however the reads split it. What is in hand
   * when the input ends or fails is handed over as well.
   */
  public static void split(InputStream in, Consumer<Line> lines) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    byte[] chunk = new byte[16 * 1024];
    long number = 1;
    try {
      for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
        int start = 0;
        for (int i = 0; i <= count; i++) {
          if (i == count || chunk[i] == '\n') {
            line.write(chunk, start, Math.min(i - start, MAX_BYTES + 1 - line.size()));
            start = i + 1;
            if (i < count) {
              byte[] whole = line.toByteArray();
              line.reset();
              lines.accept(new Line(number++, whole, true));
            }
          }
        }
      }
    } finally {
      if (line.size() > 0) {
        lines.accept(new Line(number, line.toByteArray(), false));
      }
    }
  }

  String text() {
    return new String(bytes, UTF_8).strip();
  }
}
