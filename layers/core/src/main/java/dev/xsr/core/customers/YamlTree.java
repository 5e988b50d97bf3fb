package dev.xsr.core.customers;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.xsr.core.spelling.Spelling;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/**
 * A customer file as a JSON tree that remembers each value's line, with keys and values in the
 * spelling of the settings' records. Every scalar stays text, so a brand called {@code 007} or
 * {@code no} is not turned into something else.
 */
final class YamlTree {
  static final int MAX_CHARS = 2_000_000;
  static final int MAX_DEPTH = 16;
  private static final int MAX_VALUES = 200_000;
  private static final Pattern HASHTAG = Pattern.compile(" *+#\\p{L}");
  private static final Pattern LONE_HASHTAG = Pattern.compile(" *+#\\p{L}\\S*+ *+");
  private static final Pattern CURLY_QUOTED = Pattern.compile("[“„‘]([^“”]*)[”“’]");

  private final Map<String, Integer> lines = new LinkedHashMap<>();
  private final Map<String, String> values = new LinkedHashMap<>();
  private final Map<String, Shape> shapes = new HashMap<>();
  private final YamlText text;
  private final JsonNode root;

  YamlTree(String source) {
    if (source.length() > MAX_CHARS) {
      throw new InvalidSettingsException(1, "the file is longer than " + MAX_CHARS + " characters");
    }
    text = new YamlText(source);
    // One buffer for the whole text: the parser's reader fails on an emoji at a buffer's end.
    LoadSettings settings =
        LoadSettings.builder().setBufferSize(text.parsable().length() + 2).build();
    try {
      refuseDeepNesting(settings, text.parsable());
      Node document =
          new Compose(settings)
              .composeString(text.parsable())
              .orElseThrow(() -> new InvalidSettingsException(1, "the file is empty"));
      root = convert(document, Shape.CUSTOMER, "", 0);
    } catch (MarkedYamlEngineException e) {
      throw text.explain(e);
    } catch (ReaderException e) {
      throw new InvalidSettingsException(
          text.lineAt(e.getPosition()),
          "the character U+%04X cannot stand in YAML; remove it, and save the file as UTF-8 text"
              .formatted(e.getCodePoint()));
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

  /** In words, what belongs at {@code path}. */
  String expectedAt(String path) {
    Shape shape = shapes.get(path);
    return shape == null ? "another kind of value" : shape.description();
  }

  /**
   * An error about a section, placed at the key that it starts with or the value that it quotes.
   */
  InvalidSettingsException error(String path, String problem) {
    Integer line = lines.get(path + "." + problem.split("[ :]", 2)[0]);
    if (line == null) {
      String named = problem.startsWith("two ") ? "." + problem.split(" ", 3)[1] : path;
      line =
          values.entrySet().stream()
              .filter(value -> value.getKey().startsWith(named))
              .filter(value -> problem.contains("'" + value.getValue() + "'"))
              .reduce((first, last) -> last)
              .map(value -> lineOf(value.getKey()))
              .orElse(lineOf(path));
    }
    return errorAt(line, path, problem);
  }

  private static InvalidSettingsException errorAt(int line, String path, String problem) {
    return new InvalidSettingsException(
        line, (path.isEmpty() ? "" : path.substring(1) + ": ") + problem);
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

  private JsonNode convert(Node node, Shape shape, String path, int depth) {
    lines.putIfAbsent(path, line(node.getStartMark()));
    shapes.put(path, shape);
    if (depth > MAX_DEPTH || lines.size() > MAX_VALUES) {
      throw new InvalidSettingsException(
          lineOf(path),
          "more than " + MAX_VALUES + " values or " + MAX_DEPTH + " levels, with aliases expanded");
    }
    if (node instanceof ScalarNode scalar && isEmpty(scalar)) {
      refuseLostHashtag(scalar, LONE_HASHTAG, path);
      return NullNode.instance;
    }
    if (node instanceof SequenceNode || shape.isList()) {
      ArrayNode array = JsonNodeFactory.instance.arrayNode();
      for (Node item : items(node, path)) {
        array.add(convert(item, shape.item(), path + "[" + array.size() + "]", depth + 1));
      }
      return array;
    }
    if (node instanceof ScalarNode name && shape.takesName()) {
      return JsonNodeFactory.instance
          .objectNode()
          .set("name", scalar(name, "", shape.under("name"), path));
    }
    return node instanceof MappingNode mapping
        ? section(mapping, shape, path, depth)
        : scalar((ScalarNode) node, "", shape, path);
  }

  /** A lone value stands for a list of one. */
  private List<Node> items(Node node, String path) {
    if (node instanceof ScalarNode lone && lone.isPlain() && lone.getValue().contains(",")) {
      throw errorAt(
          lineOf(path), path, "write several values as [a, b], or put one with a comma in quotes");
    }
    return node instanceof SequenceNode sequence ? sequence.getValue() : List.of(node);
  }

  private ObjectNode section(MappingNode mapping, Shape shape, String path, int depth) {
    ObjectNode object = JsonNodeFactory.instance.objectNode();
    Deque<NodeTuple> entries = new ArrayDeque<>(mapping.getValue());
    while (!entries.isEmpty()) {
      NodeTuple entry = entries.remove();
      int line = line(entry.getKeyNode().getStartMark());
      if (!(entry.getKeyNode() instanceof ScalarNode typed)) {
        throw new InvalidSettingsException(line, "a key must be plain text");
      }
      String key = checked(line, path, () -> shape.key(text.restore(typed.getValue())));
      if (object.has(key)) {
        throw errorAt(line, path, Spelling.quote(key) + " is set twice; keep one, or join the two");
      }
      String inner = path + "." + key;
      lines.put(inner, line);
      String digits = digitsAfterCommas(entries);
      object.set(
          key,
          !digits.isEmpty() && entry.getValueNode() instanceof ScalarNode start
              ? scalar(start, digits, shape.under(key), inner)
              : convert(entry.getValueNode(), shape.under(key), inner, depth + 1));
    }
    return object;
  }

  // To YAML, {minFollowers: 5,000} is the value 5 and then a key 000 with no value.
  private static String digitsAfterCommas(Deque<NodeTuple> following) {
    StringBuilder digits = new StringBuilder();
    while (!following.isEmpty()
        && following.element().getKeyNode() instanceof ScalarNode key
        && key.getValue().matches("[0-9]+")
        && following.element().getValueNode() instanceof ScalarNode value
        && value.getValue().isEmpty()) {
      digits.append(',').append(key.getValue());
      following.remove();
    }
    return digits.toString();
  }

  private JsonNode scalar(ScalarNode node, String rest, Shape shape, String path) {
    String typed = text.restore(node.getValue()) + rest;
    if (path.endsWith(".query")) {
      refuseLostHashtag(node, HASHTAG, path);
      return TextNode.valueOf(typed);
    }
    Matcher curly = CURLY_QUOTED.matcher(typed);
    String bare = (node.isPlain() && curly.matches() ? curly.group(1) : typed).strip();
    values.put(path, bare);
    return bare.isEmpty() && !shape.isText()
        ? NullNode.instance
        : TextNode.valueOf(checked(lineOf(path), path, () -> shape.value(bare)));
  }

  private void refuseLostHashtag(ScalarNode node, Pattern hashtag, String path) {
    String after = node.isPlain() ? node.getEndMark().map(text::after).orElse("") : "";
    Matcher found = hashtag.matcher(after);
    if (hashtag.equals(HASHTAG) ? found.lookingAt() : found.matches()) {
      throw errorAt(
          line(node.getEndMark()),
          path,
          "YAML takes "
              + Spelling.quote(text.restore(after).strip())
              + " for a comment; put the value in single quotes, or a space after the #");
    }
  }

  private static boolean isEmpty(ScalarNode node) {
    return node.getTag().equals(Tag.NULL) || (node.isPlain() && node.getValue().equals("~"));
  }

  private static String checked(int line, String path, Supplier<String> spelling) {
    try {
      return spelling.get();
    } catch (IllegalArgumentException e) {
      throw errorAt(line, path, String.valueOf(e.getMessage()));
    }
  }

  private static int line(Optional<Mark> mark) {
    return mark.map(at -> at.getLine() + 1).orElse(1);
  }
}
