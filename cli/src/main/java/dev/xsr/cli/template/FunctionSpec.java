package dev.xsr.cli.template;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/** One function of the template. */
public record FunctionSpec(String id, JsonNode properties) {
  /** Such as {@code dev.xsr.webhook.WebhookHandler::handleRequest}. */
  public String handler() {
    return properties.path("Handler").asText();
  }

  /** Whether it carries the encoder's layer, beside the one that every function has. */
  public boolean readsPosts() {
    return properties.path("Layers").findValuesAsText("Ref").contains("EncoderLayer");
  }

  public Duration timeout() {
    return Duration.ofSeconds(properties.path("Timeout").asInt());
  }

  public int memoryMegabytes() {
    return properties.path("MemorySize").asInt();
  }

  /** The properties of each of its events of {@code type}, by the event's name. */
  public Map<String, JsonNode> events(String type) {
    Map<String, JsonNode> found = new LinkedHashMap<>();
    properties
        .path("Events")
        .forEachEntry(
            (name, event) -> {
              if (event.path("Type").asText().equals(type)) {
                found.put(name, event.path("Properties"));
              }
            });
    return found;
  }
}
