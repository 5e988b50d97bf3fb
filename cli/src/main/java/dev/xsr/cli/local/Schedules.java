package dev.xsr.cli.local;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.terminal.Durations;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stands in for EventBridge Scheduler, for {@code rate(...)} schedules. Each one's last firing is
 * kept on disk, so a daily run still happens on a machine that is never up for a day.
 */
final class Schedules implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(Schedules.class);
  private static final Pattern RATE = Pattern.compile("rate\\((\\d+) (minute|hour|day)s?\\)");

  /** Keeps a snapshot alive on Lambda. There is none here. */
  private static final String KEEP_AWAKE = "KeepAwake";

  private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(4);

  Schedules(List<LocalFunction> functions, Path folder) throws IOException {
    Files.createDirectories(folder);
    timer.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    for (LocalFunction function : functions) {
      for (Map.Entry<String, JsonNode> event : function.spec().events("ScheduleV2").entrySet()) {
        if (!event.getKey().equals(KEEP_AWAKE)) {
          schedule(
              function,
              event.getValue(),
              folder.resolve(function.spec().id() + "-" + event.getKey()));
        }
      }
    }
  }

  static Duration period(String expression) {
    Matcher rate = RATE.matcher(expression);
    if (!rate.matches()) {
      throw new IllegalStateException(
          "template.yaml: the local stack runs rate(...) schedules only, not " + expression);
    }
    return Durations.parse(rate.group(1) + rate.group(2).charAt(0));
  }

  private void schedule(LocalFunction function, JsonNode event, Path lastFired) throws IOException {
    Duration period = period(event.path("ScheduleExpression").asText());
    if (!Files.exists(lastFired)) {
      Files.createFile(lastFired);
    }
    Duration wait =
        Duration.between(
            Instant.now(), Files.getLastModifiedTime(lastFired).toInstant().plus(period));
    var unused =
        timer.scheduleAtFixedRate(
            () -> fire(function, event.path("Input").asText("{}"), lastFired),
            Math.max(0, wait.toMillis()),
            period.toMillis(),
            TimeUnit.MILLISECONDS);
  }

  private static void fire(LocalFunction function, String input, Path lastFired) {
    try {
      function.invoke(input);
      Files.setLastModifiedTime(lastFired, FileTime.from(Instant.now()));
    } catch (IOException | RuntimeException e) {
      LOG.error("the scheduled run of {} failed", function.spec().id(), e);
    }
  }

  @Override
  public void close() {
    Workers.stop(timer);
  }
}
