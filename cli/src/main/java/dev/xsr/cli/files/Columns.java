package dev.xsr.cli.files;

import dev.xsr.core.spelling.Spelling;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Which of a header's columns, or of an object's keys, holds each field. */
final class Columns {
  private final List<String> names;
  private final Map<Field, Integer> places = new EnumMap<>(Field.class);

  /** The user's choices, each a name or a number from 1, come before the usual names. */
  Columns(List<String> names, Map<Field, String> chosen) {
    this.names = names;
    List<String> folded = names.stream().map(Spelling::fold).toList();
    chosen.forEach(
        (field, column) -> {
          int place =
              column.matches("[0-9]{1,4}")
                  ? Integer.parseInt(column) - 1
                  : folded.indexOf(Spelling.fold(column));
          if (place >= 0 && place < names.size()) {
            places.put(field, place);
          }
        });
    for (Field field : Field.values()) {
      if (!chosen.containsKey(field)) {
        field.folded().stream()
            .map(folded::indexOf)
            .filter(place -> place >= 0 && !places.containsValue(place))
            .findFirst()
            .ifPresent(place -> places.put(field, place));
      }
    }
  }

  List<String> names() {
    return names;
  }

  boolean has(Field field) {
    return places.containsKey(field);
  }

  /** How many fields have a column. */
  int found() {
    return places.size();
  }

  /** A record's values by field. Cells that a short row lacks are empty. */
  Map<Field, String> pick(List<String> cells) {
    Map<Field, String> values = new EnumMap<>(Field.class);
    places.forEach(
        (field, place) -> values.put(field, place < cells.size() ? cells.get(place) : ""));
    return values;
  }

  /** For each unused name that looks like a slip for a missing field, a sentence that says so. */
  List<String> slips() {
    List<String> slips = new ArrayList<>();
    for (int place = 0; place < names.size(); place++) {
      String name = names.get(place);
      for (Field field : Field.values()) {
        if (!has(field) && !places.containsValue(place) && name.length() >= 4) {
          Spelling.closest(name, field.names(), 1)
              .filter(meant -> !Spelling.fold(meant).equals(Spelling.fold(name)))
              .ifPresent(
                  meant ->
                      slips.add(
                          Spelling.quote(name)
                              + " is not a name that is read; did you mean '"
                              + meant
                              + "'?"));
        }
      }
    }
    return slips;
  }

  /** Why no text was found, and what to do. */
  String noText() {
    return "nothing here is called text, tweet or content (found: "
        + names.stream().limit(12).map(Spelling::quote).collect(Collectors.joining(", "))
        + "); "
        + slips().stream().findFirst().map(slip -> slip + " ").orElse("")
        + "Rename the post's column or key, or give --column text=NAME";
  }
}
