package dev.xsr.cli.files;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.spelling.Spelling;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One record, by field. A row and a JSON object come to the same thing here: what is nested, in the
 * object or inside a cell, is named by its path. So a tool's JSON and its CSV are read alike.
 */
final class Columns {
  /** A value, and the column or path that holds it. */
  record Cell(String column, String text) {}

  private static final int MAX_DEPTH = 8;

  private final List<String> names;
  private final Map<Field, String> chosen;
  private final Map<Field, List<Cell>> picked = new EnumMap<>(Field.class);
  private final Map<String, List<Cell>> byKey = new HashMap<>();
  private Tool tool = Tools.ANY;

  /** The user's choices, each a name or a number from 1, take the place of the usual names. */
  private Columns(List<String> names, Map<Field, String> chosen) {
    this.names = names;
    this.chosen = chosen;
  }

  static Columns ofHeader(List<String> names, Map<Field, String> chosen) {
    return ofRow(names, List.of(), chosen);
  }

  /** Cells that a short row lacks are empty. */
  static Columns ofRow(List<String> names, List<String> cells, Map<Field, String> chosen) {
    Columns columns = new Columns(names, chosen);
    for (int place = 0; place < names.size(); place++) {
      columns.addText(names.get(place), place + 1, place < cells.size() ? cells.get(place) : "");
    }
    return columns.recognised();
  }

  static Columns ofJson(JsonNode record, Map<Field, String> chosen) {
    Columns columns = new Columns(record.propertyStream().map(Map.Entry::getKey).toList(), chosen);
    int number = 0;
    for (Map.Entry<String, JsonNode> property : record.properties()) {
      number++;
      if (property.getValue().isTextual()) {
        columns.addText(property.getKey(), number, property.getValue().asText());
      } else {
        columns.addNode(property.getKey(), number, property.getValue(), 1);
      }
    }
    return columns.recognised();
  }

  /** The header's names, or the object's own keys. */
  List<String> names() {
    return names;
  }

  Tool tool() {
    return tool;
  }

  boolean isChosen(Field field) {
    return chosen.containsKey(field);
  }

  /** Every cell that may hold {@code field}, likeliest first. */
  List<Cell> of(Field field) {
    if (isChosen(field)) {
      return picked.getOrDefault(field, List.of());
    }
    List<Cell> cells = new ArrayList<>();
    for (String key : tool.keysOf(field)) {
      List<Cell> held = byKey.get(key);
      if (held != null) {
        cells.addAll(held);
      }
    }
    return cells;
  }

  boolean has(Field field) {
    return !of(field).isEmpty();
  }

  /** How many fields have a column. */
  int found() {
    return (int) Stream.of(Field.values()).filter(this::has).count();
  }

  /** For each unused name that looks like a slip for a missing field, a sentence that says so. */
  List<String> slips() {
    if (tool.isKnown()) {
      return List.of();
    }
    List<String> used =
        Stream.of(Field.values()).flatMap(field -> of(field).stream()).map(Cell::column).toList();
    List<String> wanted =
        Stream.of(Field.values())
            .filter(
                field -> !has(field) && field.compareTo(Field.LINKS) <= 0 && field != Field.TIME)
            .flatMap(field -> Tools.usualNames(field).stream())
            .toList();
    List<String> slips = new ArrayList<>();
    for (String name : names) {
      if (name.length() >= 4 && name.length() <= 60 && !used.contains(name) && !isParent(name)) {
        Spelling.closest(name, wanted, 1)
            .filter(meant -> !Spelling.fold(meant).equals(Spelling.fold(name)))
            .ifPresent(
                meant ->
                    slips.add(
                        "%s is not a name that is read; did you mean '%s'?"
                            .formatted(Spelling.quote(name), meant)));
      }
    }
    return slips;
  }

  /** Such as {@code quote}, under which {@code quote.text} is read. */
  private static boolean isParent(String name) {
    return Stream.of(Field.values())
        .flatMap(field -> Tools.usualNames(field).stream())
        .anyMatch(usual -> usual.startsWith(name + "."));
  }

  /** Why no text was found, and what to do. */
  String noText() {
    return "nothing here is called text, tweet or content (found: "
        + names.stream().limit(12).map(Spelling::quote).collect(Collectors.joining(", "))
        + "); "
        + slips().stream().findFirst().map(slip -> slip + " ").orElse("")
        + "Rename the post's column or key, or give --column text=NAME";
  }

  private Columns recognised() {
    tool = Tools.recognise(byKey.keySet());
    return this;
  }

  /** A post's own words are never taken for a list or an object, whatever they look like. */
  private void addText(String name, int number, String text) {
    String key = Tools.key(name);
    boolean mayNest =
        PythonValues.mayNest(text)
            && !Tools.ANY.keysOf(Field.TEXT).contains(key)
            && !isChoice(chosen.getOrDefault(Field.TEXT, ""), key, number)
            && (Tools.leadsOn(key) || Tools.ANY.keysOf(Field.VERSIONS).contains(key));
    JsonNode nested = mayNest ? PythonValues.parse(text).orElse(null) : null;
    if (nested == null) {
      add(name, number, text);
    } else {
      addNode(name, number, nested, 1);
    }
  }

  private void addNode(String name, int number, JsonNode value, int depth) {
    if (!value.isContainerNode() || value.isEmpty()) {
      add(name, number, value.isNull() ? "" : value.asText());
    } else if (value.isArray()) {
      if (!Tools.ANY.keysOf(Field.TEXT).contains(Tools.key(name))) {
        value.forEach(item -> addNode(name, number, item, depth));
      }
    } else if (depth < MAX_DEPTH && (!chosen.isEmpty() || Tools.leadsOn(Tools.key(name)))) {
      value.forEachEntry((key, inner) -> addNode(name + "." + key, 0, inner, depth + 1));
    }
  }

  private void add(String name, int number, String text) {
    String key = Tools.key(name);
    Cell cell = new Cell(name, text);
    boolean taken = false;
    for (Map.Entry<Field, String> choice : chosen.entrySet()) {
      if (isChoice(choice.getValue(), key, number)) {
        picked.computeIfAbsent(choice.getKey(), field -> new ArrayList<>()).add(cell);
        taken = true;
      }
    }
    // A chosen column holds no other field, but its name still tells the tool.
    List<Cell> held = byKey.computeIfAbsent(key, unused -> new ArrayList<>(1));
    if (!taken) {
      held.add(cell);
    }
  }

  private static boolean isChoice(String choice, String key, int number) {
    return (!choice.isEmpty() && choice.chars().allMatch(Character::isDigit))
        ? choice.equals(String.valueOf(number))
        : !key.isEmpty() && Tools.key(choice).equals(key);
  }
}
