package dev.xsr.core.classify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class HardCasesTest {
  @Test
  void everyHardCaseGoesToItsBucket() throws IOException {
    assertThat(Cases.read("buckets.txt")).hasSizeGreaterThanOrEqualTo(150);
    assertThat(misses("buckets.txt", decision -> decision.bucket().label())).isEmpty();
  }

  @Test
  void everyCaseHasItsTone() throws IOException {
    assertThat(misses("tones.txt", decision -> decision.tone().label())).isEmpty();
  }

  private static List<String> misses(String file, Function<Classification, String> label)
      throws IOException {
    Classifier classifier = Cases.classifier();
    List<String> misses = new ArrayList<>();
    for (Cases.Case example : Cases.read(file)) {
      Classification decision = classifier.classify(example.post());
      if (!label.apply(decision).equals(example.label())) {
        misses.add(
            example.line()
                + " is "
                + example.label()
                + ", not "
                + label.apply(decision)
                + " "
                + decision.reasons());
      }
    }
    return misses;
  }
}
