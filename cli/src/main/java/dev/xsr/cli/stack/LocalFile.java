package dev.xsr.cli.stack;

import java.nio.file.Path;
import java.util.Map;

/**
 * {@code local.json}: how to reach a local stack. It exists from when the stack is ready until it
 * stops cleanly.
 *
 * @param environment the variables that the stack's functions have
 */
public record LocalFile(
    String url,
    String adminToken,
    String sqsEndpoint,
    String dynamodbEndpoint,
    String eventsTable,
    Map<String, String> environment) {
  public static Path in(Path data) {
    return data.resolve("local.json");
  }

  @Override
  public String toString() {
    return "LocalFile[" + url + "]";
  }
}
