package dev.xsr.core.customers;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.json.Json;
import dev.xsr.core.spelling.Spelling;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.CollectionNode;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** Where each value stands in a customer file's text, and how to write another in its style. */
final class YamlLayout {
  private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");
  private static final Pattern PLAIN = Pattern.compile("(?!null$)\\w[\\w./-]*( [\\w./-]+)*");
  private static final Pattern COMMA_AHEAD = Pattern.compile("((?:\\s++|#[^\r\n]*+)*+), *+");

  private final String text;
  private final String newline;
  private final boolean isJson;
  private final Node root;

  YamlLayout(String text) {
    if (!new YamlTree(text).root().isObject()) {
      throw new InvalidSettingsException(1, "expected settings such as 'id: acme'");
    }
    this.text = text;
    this.newline = text.contains("\r\n") ? "\r\n" : "\n";
    this.isJson = text.stripLeading().startsWith("{");
    String parsable = new YamlText(text).parsable();
    this.root =
        new Compose(LoadSettings.builder().setBufferSize(parsable.length() + 2).build())
            .composeString(parsable)
            .orElseThrow();
  }

  /** A step of a path as a place in a list, or -1. */
  static int position(String step) {
    return step.matches("\\d{1,6}") ? Integer.parseInt(step) : -1;
  }

  /** False for a lone value that stands for a list of one. */
  boolean isList(List<String> steps) {
    return find(steps) instanceof SequenceNode;
  }

  String set(List<String> steps, JsonNode value) {
    int known = steps.size();
    while (find(steps.subList(0, known)) == null) {
      known--;
    }
    Node node = requireNonNull(find(steps.subList(0, known)));
    if (known < steps.size() && node instanceof MappingNode section) {
      return withEntry(section, steps.get(known), nested(steps, known + 1, value));
    }
    return inPlaceOf(node, written(nested(steps, known, value)));
  }

  String add(List<String> steps, JsonNode item, boolean first) {
    Node node = find(steps);
    if (node == null || node.getTag().equals(Tag.NULL) || text.startsWith("~", start(node))) {
      return set(steps, Json.mapper().createArrayNode().add(item));
    }
    String added = item(item);
    if (!(node instanceof SequenceNode list)) {
      return inPlaceOf(node, "[" + text.substring(start(node), end(node)) + ", " + added + "]");
    }
    List<Node> items = list.getValue();
    if (isFlow(list)) {
      return first || items.isEmpty()
          ? afterBracket(list, added)
          : insert(end(items.get(items.size() - 1)), ", " + added);
    }
    int dash = dash(items.get(0));
    String indent = text.substring(lineStart(dash), dash);
    if (first) {
      return insert(dash, "- " + added + newline + indent);
    }
    int at = nextLine(contentEnd(list));
    return insert(at, lineBreakAt(at) + indent + "- " + added + newline);
  }

  String remove(List<String> steps, int index) {
    Node node = requireNonNull(find(steps));
    if (!(node instanceof SequenceNode list)) {
      return inPlaceOf(node, "[]");
    }
    Node item = list.getValue().get(index);
    if (!isFlow(list)) {
      return text.substring(0, lineStart(dash(item))) + text.substring(nextLine(contentEnd(item)));
    }
    String before = text.substring(0, start(item));
    Matcher comma = COMMA_AHEAD.matcher(text).region(end(item), text.length());
    if (comma.lookingAt()) {
      return before + comma.group(1) + text.substring(comma.end());
    }
    // The last item takes its comma with it, unless a comment stands between the two.
    boolean adjoins =
        index > 0
            && text.substring(
                    Math.min(end(list.getValue().get(index - 1)), start(item)), start(item))
                .matches("\\s*,\\s*");
    return (adjoins ? before.substring(0, before.lastIndexOf(',')) : before)
        + text.substring(end(item));
  }

  private @Nullable Node find(List<String> steps) {
    Node node = root;
    for (String step : steps) {
      int index = position(step);
      if (node instanceof SequenceNode list) {
        node = index >= 0 && index < list.getValue().size() ? list.getValue().get(index) : null;
      } else if (index != 0) {
        node = node instanceof MappingNode section ? value(section, step) : null;
      }
    }
    return node;
  }

  private static JsonNode nested(List<String> steps, int from, JsonNode value) {
    return from == steps.size()
        ? value
        : Json.mapper().createObjectNode().set(steps.get(from), nested(steps, from + 1, value));
  }

  private String withEntry(MappingNode section, String name, JsonNode value) {
    String entry = key(name) + written(value);
    if (isFlow(section)) {
      return afterBracket(section, entry);
    }
    String indent = " ".repeat(section.getStartMark().orElseThrow().getColumn());
    if (!section.equals(root)) {
      return insert(start(section), entry + newline + indent);
    }
    if (value.isArray() && value.path(0).isObject()) {
      entry =
          value
              .valueStream()
              .map(item -> newline + indent + "  - " + written(item))
              .collect(Collectors.joining("", name + ":", ""));
    }
    return insert(end(root), lineBreakAt(end(root)) + indent + entry + newline);
  }

  /** A value on one line. A file that is JSON stays JSON. */
  private String written(JsonNode value) {
    if (value.isArray()) {
      return value.valueStream().map(this::item).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value.isObject()) {
      return value
          .propertyStream()
          .map(entry -> key(entry.getKey()) + written(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return !isJson && value.isTextual() && PLAIN.matcher(value.asText()).matches()
        ? value.asText()
        : item(value);
  }

  private String item(JsonNode value) {
    if (value.isContainerNode()) {
      return written(value);
    }
    String words = value.asText();
    return !isJson && words.contains("\"") && words.matches("[^\\p{C}\\u2028\\u2029]*")
        ? "'" + words.replace("'", "''") + "'"
        : Json.write(value);
  }

  private String key(String name) {
    return (isJson || !name.matches("\\w+") ? Json.write(name) : name) + ": ";
  }

  private String afterBracket(CollectionNode<?> flow, String item) {
    return insert(start(flow) + 1, item + (flow.getValue().isEmpty() ? "" : ", "));
  }

  private String inPlaceOf(Node node, String value) {
    return text.substring(0, start(node))
        + (start(node) == end(node) ? " " : "")
        + value
        + text.substring(contentEnd(node));
  }

  private String insert(int at, String added) {
    return text.substring(0, at) + added + text.substring(at);
  }

  private String lineBreakAt(int at) {
    return text.charAt(at - 1) == '\n' ? "" : newline;
  }

  private int dash(Node item) {
    return Math.max(0, text.lastIndexOf('-', start(item) - 1));
  }

  private int lineStart(int at) {
    return text.lastIndexOf('\n', at) + 1;
  }

  private int nextLine(int end) {
    int lineEnd = text.indexOf('\n', end - 1);
    return lineEnd < 0 ? text.length() : lineEnd + 1;
  }

  // A block's own end lies past the comments that follow it, which belong to what comes next.
  private int contentEnd(Node node) {
    if (node instanceof SequenceNode list && !isFlow(list)) {
      return contentEnd(list.getValue().get(list.getValue().size() - 1));
    }
    return node instanceof MappingNode section && !isFlow(section)
        ? contentEnd(section.getValue().get(section.getValue().size() - 1).getValueNode())
        : end(node);
  }

  private int start(Node node) {
    return offset(node.getStartMark().orElseThrow());
  }

  private int end(Node node) {
    return offset(node.getEndMark().orElseThrow());
  }

  // A mark is a place in YamlText's text, which has the same lines but may be wider or narrower.
  private int offset(Mark mark) {
    int at =
        LINE_END
            .matcher(text)
            .results()
            .limit(mark.getLine())
            .mapToInt(MatchResult::end)
            .max()
            .orElse(0);
    int lineStart = at;
    while (at < text.length() && width(lineStart, at) < mark.getColumn()) {
      at += Math.max(1, (mark.getColumn() - width(lineStart, at)) / 2);
    }
    return at > 0
            && at < text.length()
            && Character.isSurrogatePair(text.charAt(at - 1), text.charAt(at))
        ? at + 1
        : at;
  }

  private int width(int from, int to) {
    String seen = new YamlText(text.substring(from, to)).parsable();
    return seen.codePointCount(0, seen.length());
  }

  private static boolean isFlow(CollectionNode<?> node) {
    return node.getFlowStyle() == FlowStyle.FLOW;
  }

  private static @Nullable Node value(MappingNode mapping, String name) {
    return mapping.getValue().stream()
        .filter(
            entry ->
                entry.getKeyNode() instanceof ScalarNode key
                    && Spelling.same(key.getValue(), Set.of(name)).isPresent())
        .map(NodeTuple::getValueNode)
        .findFirst()
        .orElse(null);
  }
}
