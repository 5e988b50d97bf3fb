package dev.xsr.cli.totals;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.customers.Batches;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimateTest {
  @ParameterizedTest(name = "hold {0}, chatter {1}")
  @CsvSource({"0, 0, 5, 10", "0, 240, 2, 10", "60, 0, 3, 70", "60, 720, 2, 70"})
  void batchesWaitByWhatTheyHold(int hold, int chatter, long runs, long longestWait) {
    Estimate estimate = new Estimate(new Batches(50, hold, 0, 1, chatter), 20);
    add(estimate, "15:00", Tone.OTHER);
    add(estimate, "09:01", Tone.PRAISE);
    add(estimate, "09:20", Tone.OTHER);
    add(estimate, "11:05", Tone.COMPLAINT);
    add(estimate, "15:31", Tone.PRAISE);

    Estimate.Played played = estimate.play();

    assertThat(played.runs()).isEqualTo(runs);
    assertThat(played.waitOf(1)).isEqualTo(longestWait);
  }

  private static void add(Estimate estimate, String time, Tone tone) {
    estimate.add(
        Instant.parse("2026-10-02T" + time + ":00Z"),
        new Classification(
            Bucket.BRAND_MENTION, "test", 0.5, tone, false, List.of(), List.of(), List.of()));
  }
}
