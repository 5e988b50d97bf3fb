package dev.xsr.benchmarks.fuzz;

import dev.xsr.cli.evaluation.LearntFile;
import dev.xsr.core.classify.Judge;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Post;
import dev.xsr.core.reading.Heads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file for {@code --learnt} is refused by name, or gives heads that store and score a post. */
public final class LearntFuzzer {
  private static final Customer CUSTOMER =
      CustomerFile.parse("{id: fuzz, brand: {terms: [Kettlebyte]}, leads: {topics: [invoicing]}}")
          .customer();
  private static Heads heads = Heads.UNTAUGHT;
  private static final Judge JUDGE = Judge.of(CUSTOMER, () -> heads);
  private static final Post POST =
      Post.builder("1", "Kettlebyte lost my export. Is there a better invoicing tool?").build();

  private LearntFuzzer() {}

  /** Loads the encoder before the first input's time limit starts. */
  public static void fuzzerInitialize() {
    checkScore();
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    Path file = Files.write(Files.createTempFile("xsr-", ".json"), input);
    try {
      heads = LearntFile.read(file, CUSTOMER);
    } catch (IllegalArgumentException refusal) {
      if (!String.valueOf(refusal.getMessage()).startsWith(file.toString())) {
        throw refusal;
      }
      return;
    } finally {
      Files.delete(file);
    }
    if (!Json.read(Json.write(heads), Heads.class).equals(heads)) {
      throw new AssertionError("storing changes " + heads);
    }
    checkScore();
  }

  private static void checkScore() {
    double score = JUDGE.classify(POST).score();
    if (!(score >= 0 && score <= 1)) {
      throw new AssertionError("the score is " + score);
    }
  }
}
