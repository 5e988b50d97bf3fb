package dev.xsr.providers.stream;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.json.InvalidJsonException;
import dev.xsr.core.json.Json;
import java.util.Optional;

/** A line in which X speaks of the stream itself. An error beside a post is not one. */
record Notice(String text, boolean disconnects, boolean tooManyConnections) {
  static Optional<Notice> in(Line line) {
    String text = line.text();
    if (!text.contains("\"title\"")
        && !text.contains("\"errors\"")
        && !text.contains("\"connection_issue\"")) {
      return Optional.empty();
    }
    JsonNode json;
    try {
      json = Json.tree(line.bytes());
    } catch (InvalidJsonException e) {
      return Optional.empty();
    }
    if (json.has("data")
        || !(json.has("errors") || json.has("title") || json.has("connection_issue"))) {
      return Optional.empty();
    }
    JsonNode error = json.has("errors") ? json.at("/errors/0") : json;
    boolean tooMany = json.findValuesAsText("connection_issue").contains("TooManyConnections");
    return Optional.of(
        new Notice(
            (error.path("title").asText("an error")
                + ": "
                + error.path("detail").asText(error.path("message").asText())),
            tooMany
                || json.findValuesAsText("title").contains("operational-disconnect")
                || json.findValue("disconnect_type") != null,
            tooMany));
  }
}
