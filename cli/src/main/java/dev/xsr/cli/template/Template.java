package dev.xsr.cli.template;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * The SAM template as a tree. A short-form function such as {@code !Ref X} becomes {@code {"Ref":
 * "X"}}, and every scalar is text.
 */
public record Template(JsonNode root) {
  /** The folder that holds template.yaml, as the launcher names it. */
  public static Path home() {
    return Path.of(System.getProperty("xsr.home", "."));
  }

  public static Template read() {
    Path file = home().resolve("template.yaml");
    try {
      return new Template(
          convert(
              new Compose(LoadSettings.builder().setLabel(file.toString()).build())
                  .composeString(Files.readString(file))
                  .orElseThrow()));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + file, e);
    }
  }

  /** The properties of each resource of {@code type}, by logical id. */
  public Map<String, JsonNode> resources(String type) {
    Map<String, JsonNode> found = new LinkedHashMap<>();
    root.path("Resources")
        .forEachEntry(
            (id, resource) -> {
              if (resource.path("Type").asText().equals(type)) {
                found.put(id, resource.path("Properties"));
              }
            });
    return found;
  }

  /** Every function, with the values of Globals filled in. */
  public List<FunctionSpec> functions() {
    return resources("AWS::Serverless::Function").entrySet().stream()
        .map(
            entry -> {
              ObjectNode properties = root.at("/Globals/Function").deepCopy();
              properties.setAll((ObjectNode) entry.getValue());
              // SAM adds a function's own layers to those of Globals.
              properties
                  .putArray("Layers")
                  .addAll(
                      Stream.of(root.at("/Globals/Function"), entry.getValue())
                          .flatMap(part -> part.path("Layers").valueStream())
                          .toList());
              return new FunctionSpec(entry.getKey(), properties);
            })
        .toList();
  }

  /** The function with this logical id. */
  public FunctionSpec function(String id) {
    return functions().stream()
        .filter(spec -> spec.id().equals(id))
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("template.yaml has no function " + id));
  }

  /** The variables that every function has, with references resolved through {@code known}. */
  public Map<String, String> variables(Map<String, String> known) {
    Map<String, String> variables = new TreeMap<>();
    root.at("/Globals/Function/Environment/Variables")
        .forEachEntry((name, value) -> variables.put(name, resolve(value, known)));
    return variables;
  }

  /**
   * A scalar, a parameter's default, a choice by one, or what {@code known} has for the resource
   * referred to.
   */
  public String resolve(JsonNode value, Map<String, String> known) {
    if (value.isValueNode()) {
      return value.asText();
    }
    if (value.has("If")) {
      JsonNode sides = root.path("Conditions").path(value.at("/If/0").asText()).path("Equals");
      boolean holds = resolve(sides.path(0), known).equals(resolve(sides.path(1), known));
      return resolve(value.at(holds ? "/If/1" : "/If/2"), known);
    }
    String id = target(value);
    String resolved =
        known.getOrDefault(id, root.path("Parameters").path(id).path("Default").textValue());
    if (resolved == null) {
      throw new IllegalStateException("template.yaml: the local stack cannot resolve " + value);
    }
    return resolved;
  }

  /** The logical id that a {@code !Ref} or {@code !GetAtt} points at. */
  public static String target(JsonNode reference) {
    return reference.has("Ref")
        ? reference.get("Ref").asText()
        : reference.path("GetAtt").asText().replaceFirst("\\..*", "");
  }

  private static JsonNode convert(Node node) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    JsonNode value;
    if (node instanceof MappingNode mapping) {
      ObjectNode object = nodes.objectNode();
      mapping
          .getValue()
          .forEach(
              entry ->
                  object.set(
                      ((ScalarNode) entry.getKeyNode()).getValue(), convert(entry.getValueNode())));
      value = object;
    } else if (node instanceof SequenceNode sequence) {
      value =
          nodes.arrayNode().addAll(sequence.getValue().stream().map(Template::convert).toList());
    } else {
      value = nodes.textNode(((ScalarNode) node).getValue());
    }
    String tag = node.getTag().getValue();
    return tag.startsWith("!") ? nodes.objectNode().set(tag.substring(1), value) : value;
  }
}
