package dev.xsr.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.cli.replies.XquikWrites.Fate;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Short by default. docs/testing.md has the command for the full run. */
class FaultRunIT {
  private static final int DELIVERIES = Integer.getInteger("faults.deliveries", 600);
  private static final int CUSTOMERS = Integer.getInteger("faults.customers", 4);
  private static final int KILLS = Integer.getInteger("faults.kills", 1);

  /** The launcher of another checkout, which runs the first half. It needs a kill. */
  private static final String FROM = System.getProperty("faults.from");

  private static FaultRun run;

  @BeforeAll
  static void start(@TempDir Path temp) throws IOException {
    run =
        new FaultRun(
            temp.resolve("data"),
            Long.getLong("faults.seed", 1),
            FROM == null ? null : Path.of(FROM));
  }

  @AfterAll
  static void stop() {
    run.close();
  }

  @BeforeEach
  void mend() {
    run.proxy.sabotage = ChaosProxy.Sabotage.NONE;
    run.outside.fates = null;
    run.outside.stream.losesEvents = false;
  }

  @Test
  void theSixPromisesHoldUnderFaultsKillsAndOverlappingDrains() {
    Map<Integer, List<String>> broken = run.run("storm", CUSTOMERS, DELIVERIES, KILLS);

    System.out.printf(
        "Fault run: %d acknowledged (%d by stream), %d requests to agents, %d replies posted, %d keys at Xquik, %d corrections and dismissals, %d kills, faults %s%n",
        run.evidence.acknowledged.size(),
        run.outside.stream.size(),
        run.evidence.received.size(),
        run.evidence.posted.size(),
        Set.copyOf(run.outside.xquik.keys).size(),
        run.evidence.accepted.size(),
        KILLS,
        run.proxy.injected);
    assertThat(broken).isEmpty();
    assertThat(run.evidence.acknowledged).hasSizeGreaterThan(DELIVERIES);
    assertThat(run.derivedRows).isPositive();
    assertThat(run.evidence.received).isNotEmpty();
    assertThat(run.proxy.injected)
        .containsKeys("throttle", "server error", "delay", "lost reply", "stale index");
  }

  @Test
  void theCheckerNoticesMarkersWithoutTheirCondition() {
    run.proxy.sabotage = ChaosProxy.Sabotage.UNCONDITIONAL_MARKERS;

    assertThat(run.run("unguarded", 1, 100, 0)).containsOnlyKeys(3, 4);
  }

  @Test
  void theCheckerNoticesMarkersWrittenBeforeTheHandOff() {
    run.proxy.sabotage = ChaosProxy.Sabotage.MARKERS_BEFORE_HAND_OFF;

    assertThat(run.run("reordered", 1, 50, 0)).containsOnlyKeys(4);
  }

  @Test
  void theCheckerNoticesWordsThatStayAndRepliesThatGoTwiceOrNever() {
    run.proxy.sabotage = ChaosProxy.Sabotage.WRITES_SWALLOWED;
    run.outside.fates = () -> Fate.LIES;

    assertThat(findings(run.run("swallowed", 1, 100, 0)))
        .containsPattern("the event .* still holds zqw")
        .containsPattern("the state .* still holds")
        .contains("was accepted, and is not logged", "was replied to twice", "is stuck");
  }

  @Test
  void theCheckerNoticesWhatRemovalAndErasureLeaveAndAStreamLoses() {
    run.proxy.sabotage = ChaosProxy.Sabotage.REMOVAL_BLINDED;
    run.outside.stream.losesEvents = true;

    assertThat(findings(run.run("blinded", 3, 100, 0)))
        .contains(
            "the removal left activity#",
            "a new customer inherited",
            "outlasted its removal",
            "was made of a post that is gone",
            "has no event with its text");
  }

  private static String findings(Map<Integer, List<String>> broken) {
    return String.join("\n", broken.values().stream().flatMap(List::stream).toList());
  }
}
