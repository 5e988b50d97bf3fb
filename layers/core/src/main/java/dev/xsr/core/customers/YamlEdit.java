package dev.xsr.core.customers;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.xsr.core.Internal;
import dev.xsr.core.json.Json;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Changes one value of a customer file and keeps all else as written, comments included. A path is
 * keys and list positions with dots between, such as {@code destinations.0.url}.
 *
 * <p>Each edit is made twice, to the text and to its values, and holds only if the two agree. So a
 * layout that is not understood, or an alias that would carry the edit elsewhere, is refused.
 */
@Internal
public final class YamlEdit {
  private static final Pattern PATH = Pattern.compile("[a-zA-Z]\\w{0,40}(\\.\\w{1,40}){0,5}");

  private final String text;
  private final YamlLayout layout;

  /** Throws {@link InvalidSettingsException} if {@code text} is not YAML with known keys. */
  public YamlEdit(String text) {
    this.text = text;
    this.layout = new YamlLayout(text);
  }

  /**
   * What the file says, with no defaults. Keys are in their usual spelling, and values are text.
   */
  public static JsonNode values(String text) {
    return new YamlTree(text).root();
  }

  /** The text with {@code value} at {@code path}. */
  public String set(String path, JsonNode value) {
    List<String> steps = steps(path);
    return checked(path, layout.set(steps, value), with(values(text), steps, value));
  }

  /** The text with {@code item} at the end of the list at {@code path}. */
  public String add(String path, JsonNode item) {
    return add(path, item, false);
  }

  String add(String path, JsonNode item, boolean first) {
    List<String> steps = steps(path);
    JsonNode values = values(text);
    ArrayNode list = list(values, steps);
    boolean leads = first && layout.isList(steps);
    list.insert(leads ? 0 : list.size(), item);
    return checked(path, layout.add(steps, item, leads), with(values, steps, list));
  }

  /** The text without the list's item that {@code path} ends in, or with that key left empty. */
  public String remove(String path) {
    List<String> steps = steps(path);
    List<String> parent = steps.subList(0, steps.size() - 1);
    int index = YamlLayout.position(steps.get(parent.size()));
    if (index < 0) {
      return set(path, NullNode.instance);
    }
    JsonNode values = values(text);
    ArrayNode list = list(values, parent);
    if (index >= list.size()) {
      throw new IllegalArgumentException(path + " names no item of a list");
    }
    list.remove(index);
    return checked(path, layout.remove(parent, index), with(values, parent, list));
  }

  private static String checked(String path, String edited, JsonNode wanted) {
    JsonNode expected;
    try {
      expected = pruned(values(Json.write(wanted)));
    } catch (InvalidSettingsException e) {
      // Its line is not one of the file's.
      throw new IllegalArgumentException(
          String.valueOf(e.getMessage()).replaceFirst("^line \\d+: ", ""), e);
    }
    try {
      if (pruned(values(edited)).equals(expected)) {
        return edited;
      }
    } catch (InvalidSettingsException e) {
      throw byHand(path, e);
    }
    throw byHand(path, null);
  }

  private static IllegalArgumentException byHand(String path, @Nullable Exception cause) {
    return new IllegalArgumentException(
        "the customer file's layout cannot be edited safely; change " + path + " by hand", cause);
  }

  private static List<String> steps(String path) {
    if (!PATH.matcher(path).matches()) {
      throw new IllegalArgumentException("a path looks like brand.terms or destinations.0.url");
    }
    return List.of(path.split("\\."));
  }

  private static ArrayNode list(JsonNode values, List<String> steps) {
    JsonNode found = steps.isEmpty() ? values : values.at("/" + String.join("/", steps));
    if (found instanceof ArrayNode list) {
      return list;
    }
    if (!found.isMissingNode() && !found.isNull()) {
      throw new IllegalArgumentException("'" + String.join(".", steps) + "' is not a list");
    }
    return JsonNodeFactory.instance.arrayNode();
  }

  private static JsonNode with(JsonNode node, List<String> steps, JsonNode value) {
    if (steps.isEmpty()) {
      return value;
    }
    List<String> rest = steps.subList(1, steps.size());
    if (node instanceof ArrayNode list) {
      int index = YamlLayout.position(steps.get(0));
      if (index < 0 || index >= list.size()) {
        throw new IllegalArgumentException("the list has no item " + steps.get(0));
      }
      list.set(index, with(list.get(index), rest, value));
      return list;
    }
    ObjectNode section =
        node instanceof ObjectNode own ? own : JsonNodeFactory.instance.objectNode();
    return section.set(steps.get(0), with(section.path(steps.get(0)), rest, value));
  }

  // A list whose last item is taken out may be left as [] or as nothing.
  private static JsonNode pruned(JsonNode node) {
    node.forEach(YamlEdit::pruned);
    if (node instanceof ObjectNode section) {
      section.removeIf(value -> value.isNull() || (value.isArray() && value.isEmpty()));
    }
    return node;
  }
}
