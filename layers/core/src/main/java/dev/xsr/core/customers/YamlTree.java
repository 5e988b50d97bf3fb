package dev.xsr.core.customers;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/**
 * A YAML document as a JSON tree that remembers each value's line. Every scalar stays text, so a
 * brand called {@code 007} or {@code no} is not turned into something else.
 */
final class YamlTree {
  static final int MAX_CHARS = 2_000_000;
  static final int MAX_DEPTH = 16;
  private static final int MAX_VALUES = 200_000;

  private final Map<String, Integer> lines = new HashMap<>();
  private final JsonNode root;

  YamlTree(String text) {
    if (text.length() > MAX_CHARS) {
      throw new InvalidSettingsException(1, "the file is longer than " + MAX_CHARS + " characters");
    }
    LoadSettings settings = LoadSettings.builder().build();
    try {
      refuseDeepNesting(settings, text);
      root =
          convert(
              new Compose(settings)
                  .composeString(text)
                  .orElseThrow(() -> new InvalidSettingsException(1, "the file is empty")),
              "",
              0);
    } catch (MarkedYamlEngineException e) {
      throw new InvalidSettingsException(
          line(e.getProblemMark()), "not valid YAML: " + e.getProblem());
    } catch (YamlEngineException e) {
      throw new InvalidSettingsException(1, "not valid YAML: " + e.getMessage());
    }
  }

  JsonNode root() {
    return root;
  }

  /** The line of a path such as {@code .sources[0].id}. */
  int lineOf(String path) {
    return lines.getOrDefault(path, 1);
  }

  // The composer recurses, so depth is checked first on the parser's flat events.
  private static void refuseDeepNesting(LoadSettings settings, String text) {
    int depth = 0;
    for (var event : new Parse(settings).parseString(text)) {
      if (event instanceof CollectionEndEvent) {
        depth--;
      } else if (event instanceof CollectionStartEvent && ++depth > MAX_DEPTH) {
        throw new InvalidSettingsException(
            line(event.getStartMark()), "nested deeper than " + MAX_DEPTH + " levels");
      }
    }
  }

  private JsonNode convert(Node node, String path, int depth) {
    lines.putIfAbsent(path, line(node.getStartMark()));
    if (depth > MAX_DEPTH || lines.size() > MAX_VALUES) {
      throw new InvalidSettingsException(
          lineOf(path),
          "more than " + MAX_VALUES + " values or " + MAX_DEPTH + " levels, with aliases expanded");
    }
    if (node instanceof SequenceNode sequence) {
      ArrayNode array = JsonNodeFactory.instance.arrayNode();
      for (Node item : sequence.getValue()) {
        array.add(convert(item, path + "[" + array.size() + "]", depth + 1));
      }
      return array;
    }
    if (node instanceof MappingNode mapping) {
      ObjectNode object = JsonNodeFactory.instance.objectNode();
      for (NodeTuple entry : mapping.getValue()) {
        int line = line(entry.getKeyNode().getStartMark());
        if (!(entry.getKeyNode() instanceof ScalarNode key)) {
          throw new InvalidSettingsException(line, "a key must be plain text");
        }
        if (object.has(key.getValue())) {
          throw new InvalidSettingsException(line, "'" + key.getValue() + "' is set twice");
        }
        lines.put(path + "." + key.getValue(), line);
        object.set(
            key.getValue(), convert(entry.getValueNode(), path + "." + key.getValue(), depth + 1));
      }
      return object;
    }
    return node.getTag().equals(Tag.NULL)
        ? NullNode.instance
        : TextNode.valueOf(((ScalarNode) node).getValue());
  }

  private static int line(Optional<Mark> mark) {
    return mark.map(at -> at.getLine() + 1).orElse(1);
  }
}
