package dev.xsr.providers.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReconnectsTest {
  private final Reconnects schedule = new Reconnects();

  @Test
  void followsXsScheduleAndStartsOverAfterAGoodConnection() {
    assertThat(waits(Reconnects.Ending.NETWORK_ERROR, 70))
        .startsWith(0.25, 0.5, 0.75)
        .endsWith(16.0, 16.0);
    assertThat(waits(Reconnects.Ending.HTTP_ERROR, 8))
        .containsExactly(5.0, 10.0, 20.0, 40.0, 80.0, 160.0, 320.0, 320.0);
    assertThat(waits(Reconnects.Ending.RATE_LIMITED, 3)).containsExactly(60.0, 120.0, 240.0);
    assertThat(waits(Reconnects.Ending.DROPPED, 2)).containsExactly(0.0, 0.0);
    assertThat(waits(Reconnects.Ending.HTTP_ERROR, 1)).containsExactly(5.0);
  }

  private List<Double> waits(Reconnects.Ending ending, int times) {
    return Stream.generate(() -> schedule.after(ending).toMillis() / 1000.0).limit(times).toList();
  }
}
