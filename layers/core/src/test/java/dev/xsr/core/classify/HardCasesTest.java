package dev.xsr.core.classify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.core.customers.Reading;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HardCasesTest {
  @ParameterizedTest
  @EnumSource
  void everyHardCaseGoesToItsBucket(Reading reading) throws IOException {
    assertThat(Cases.read("buckets.txt")).hasSizeGreaterThanOrEqualTo(150);
    assertThat(misses(reading, "buckets.txt", decision -> decision.bucket().label())).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void everyCaseHasItsTone(Reading reading) throws IOException {
    assertThat(misses(reading, "tones.txt", decision -> decision.tone().label())).isEmpty();
  }

  private static List<String> misses(
      Reading reading, String file, Function<Classification, String> label) throws IOException {
    Classifier classifier = Cases.classifier(reading);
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
