package dev.xsr.providers.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LineTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 100})
  void linesAreTheSameHoweverTheReadsSplitThem(int size) throws IOException {
    InputStream in =
        new ByteArrayInputStream("{\"a\":\"日本😀\"}\r\n\r\nsecond\nthi".getBytes(UTF_8)) {
          @Override
          public synchronized int read(byte[] buffer, int offset, int length) {
            return super.read(buffer, offset, Math.min(size, length));
          }
        };
    List<String> lines = new ArrayList<>();

    Line.split(in, line -> lines.add(line.number() + " " + line.text() + " " + line.ended()));

    assertThat(lines)
        .containsExactly("1 {\"a\":\"日本😀\"} true", "2  true", "3 second true", "4 thi false");
  }

  @Test
  void anEndlessLineTakesBoundedMemoryAndSparesTheNext() throws IOException {
    List<Integer> sizes = new ArrayList<>();

    Line.split(
        new ByteArrayInputStream(("x".repeat(Line.MAX_BYTES * 3) + "\nok\n").getBytes(UTF_8)),
        line -> sizes.add(line.bytes().length));

    assertThat(sizes).containsExactly(Line.MAX_BYTES + 1, 2);
  }
}
