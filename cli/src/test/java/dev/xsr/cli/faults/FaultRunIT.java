package dev.xsr.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Short by default. docs/testing.md has the command for the full run. */
class FaultRunIT {
  private static final int DELIVERIES = Integer.getInteger("faults.deliveries", 600);
  private static final int CUSTOMERS = Integer.getInteger("faults.customers", 4);
  private static final int KILLS = Integer.getInteger("faults.kills", 1);

  private static FaultRun run;

  @BeforeAll
  static void start(@TempDir Path temp) throws IOException {
    run = new FaultRun(temp.resolve("data"), Long.getLong("faults.seed", 1));
  }

  @AfterAll
  static void stop() {
    run.close();
  }

  @Test
  void theSixPromisesHoldUnderFaultsKillsAndOverlappingDrains() throws IOException {
    run.proxy.sabotage = ChaosProxy.Sabotage.NONE;

    Map<Integer, List<String>> broken = run.run("storm", CUSTOMERS, DELIVERIES, KILLS);

    System.out.printf(
        "Fault run: %d acknowledged, %d requests to agents, %d replies posted, %d kills, faults %s%n",
        run.evidence.acknowledged.size(),
        run.evidence.received.size(),
        run.evidence.posted.size(),
        KILLS,
        run.proxy.injected);
    assertThat(broken).isEmpty();
    assertThat(run.evidence.acknowledged).hasSize(DELIVERIES);
    assertThat(run.evidence.received).isNotEmpty();
    assertThat(run.proxy.injected)
        .containsKeys("throttle", "server error", "delay", "lost reply", "stale index");
  }

  @Test
  void theCheckerNoticesMarkersWithoutTheirCondition() throws IOException {
    run.proxy.sabotage = ChaosProxy.Sabotage.UNCONDITIONAL_MARKERS;

    assertThat(run.run("unguarded", 1, 100, 0)).containsOnlyKeys(3, 4);
  }

  @Test
  void theCheckerNoticesMarkersWrittenBeforeTheHandOff() throws IOException {
    run.proxy.sabotage = ChaosProxy.Sabotage.MARKERS_BEFORE_HAND_OFF;

    assertThat(run.run("reordered", 1, 50, 0)).containsOnlyKeys(4);
  }
}
