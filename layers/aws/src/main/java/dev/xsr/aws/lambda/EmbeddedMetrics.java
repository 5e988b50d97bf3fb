package dev.xsr.aws.lambda;

import dev.xsr.core.json.Json;
import dev.xsr.core.metrics.Metrics;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Metrics as log lines in CloudWatch's embedded format, which cost no call. */
public final class EmbeddedMetrics implements Metrics {
  /** log4j2.xml writes this logger's lines bare: CloudWatch reads no other form. */
  private static final Logger OUT = LoggerFactory.getLogger("metrics");

  private final String stack;
  private final Clock clock;

  public EmbeddedMetrics(String stack, Clock clock) {
    this.stack = stack;
    this.clock = clock;
  }

  @Override
  public void record(String name, double value) {
    Map<String, Object> directive =
        Map.of(
            "Namespace",
            "XStreamRouter",
            "Dimensions",
            List.of(List.of("Stack")),
            "Metrics",
            List.of(Map.of("Name", name)));
    OUT.info(
        Json.write(
            Map.of(
                "_aws",
                Map.of("Timestamp", clock.millis(), "CloudWatchMetrics", List.of(directive)),
                "Stack",
                stack,
                name,
                value)));
  }
}
