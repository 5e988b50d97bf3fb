package dev.xsr.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.cli.Xsr;
import dev.xsr.core.json.Json;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LargeFileIT {
  private static final int POSTS = 100_000;

  /** The heap is too small to hold the file, and for the encoder, so the cues must decide. */
  @Test
  void aHundredThousandPostsInOneJsonListAreClassifiedInASmallHeap(@TempDir Path folder)
      throws Exception {
    Path customer =
        Files.writeString(folder.resolve("c.yaml"), "id: k\nbrand: {terms: [Kettlebyte]}");
    Path posts = folder.resolve("posts.json");
    try (Writer out = Files.newBufferedWriter(posts)) {
      for (int n = 0; n < POSTS; n++) {
        out.write(n == 0 ? "[" : ",");
        out.write(
            Json.write(
                Map.of(
                    "id",
                    n,
                    "text",
                    (n % 4 == 0 ? "Kettlebyte " : "Bus ") + n,
                    "notes",
                    "x".repeat(500))));
      }
      out.write("]");
    }
    Path output = folder.resolve("out.txt");

    Process xsr =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx48m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Xsr.class.getName(),
                "classify",
                customer.toString(),
                posts.toString(),
                "--totals")
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();

    assertThat(xsr.waitFor()).as(Files.readString(output)).isZero();
    assertThat(Files.size(posts)).isGreaterThan(48L << 20);
    assertThat(Files.readString(output))
        .containsPattern("brand_mention +25,000")
        .contains("100,000 posts");
  }
}
