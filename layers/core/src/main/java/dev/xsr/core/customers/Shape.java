package dev.xsr.core.customers;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import dev.xsr.core.json.Json;
import dev.xsr.core.spelling.Numbers;
import dev.xsr.core.spelling.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What may stand at one place in a customer file, read off the settings' records. It turns the ways
 * that people spell a key or a value into the one that the records take.
 */
final class Shape {
  static final Shape CUSTOMER = new Shape(Json.mapper().constructType(Customer.class));

  private static final Shape ANYTHING = new Shape(Json.mapper().constructType(Object.class));
  private static final Set<Class<?>> WHOLE =
      Set.of(Integer.class, int.class, Long.class, long.class);

  private final JavaType type;

  /** A section's keys. */
  private final Map<String, Shape> keys = new LinkedHashMap<>();

  /** What a list or a map holds. */
  private final @Nullable Shape content;

  private Shape(JavaType type) {
    this.type = type;
    content = type.isContainerType() ? new Shape(type.getContentType()) : null;
    if (type.isRecordType()) {
      for (BeanPropertyDefinition key :
          Json.mapper().getDeserializationConfig().introspect(type).findProperties()) {
        if (key.hasConstructorParameter()) {
          keys.put(key.getName(), new Shape(key.getPrimaryType()));
        }
      }
    }
  }

  boolean isList() {
    return type.isCollectionLikeType();
  }

  /** Whether a name alone may stand for the whole section. */
  boolean takesName() {
    return type.hasRawClass(Competitor.class);
  }

  boolean isText() {
    return type.hasRawClass(String.class);
  }

  /** The shape of a list's items. */
  Shape item() {
    return isList() && content != null ? content : ANYTHING;
  }

  /** The shape of the value of a key that {@link #key} gave. */
  Shape under(String key) {
    return content != null ? content : keys.getOrDefault(key, ANYTHING);
  }

  /** The key that {@code typed} stands for, or IllegalArgumentException with the likely fix. */
  String key(String typed) {
    if (type.isMapLikeType() && type.getKeyType().isEnumType()) {
      return constant(type.getKeyType(), typed);
    }
    if (!type.isRecordType() || keys.containsKey(typed)) {
      return typed;
    }
    return Spelling.same(typed, keys.keySet())
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "unknown key "
                        + Spelling.quote(typed)
                        + "; "
                        + likelyFix(typed)
                        + "(the keys here are "
                        + String.join(", ", keys.keySet())
                        + ")"));
  }

  /** The value that {@code typed} stands for, or IllegalArgumentException. */
  String value(String typed) {
    if (type.isEnumType()) {
      return constant(type, typed);
    }
    if (WHOLE.contains(type.getRawClass())) {
      return whole(typed);
    }
    if (type.hasRawClass(Boolean.class) || type.hasRawClass(boolean.class)) {
      return Numbers.truth(typed).orElseThrow(() -> expected("true or false", typed)).toString();
    }
    if (type.hasRawClass(Double.class) || type.hasRawClass(double.class)) {
      if (!typed.matches("[-+]?[0-9]{0,9}[.,]?[0-9]{1,18}([eE][-+]?[0-9]{1,2})?")) {
        throw expected("a number such as 0.5", typed);
      }
      return typed.replace(',', '.');
    }
    return typed;
  }

  /** In words, for an error about a value of another kind. */
  String description() {
    if (isList()) {
      return "a list, such as [a, b]";
    }
    return keys.isEmpty()
        ? type.isMapLikeType() ? "keys with values" : "one value, not a list or keys"
        : "keys with values (" + String.join(", ", keys.keySet()) + ")";
  }

  private String likelyFix(String typed) {
    if (typed.contains(":")) {
      return "put a space after the colon ";
    }
    if (Spelling.closest(typed, keys.keySet(), 1).isEmpty()) {
      if (Spelling.same(typed, CUSTOMER.keys.keySet()).isPresent()) {
        return "it belongs at the top level, with no indent ";
      }
      String sections =
          keys.entrySet().stream()
              .filter(section -> section.getValue().takes(typed))
              .map(section -> "'" + section.getKey() + "'")
              .collect(Collectors.joining(" or "));
      if (!sections.isEmpty()) {
        return "indent it under " + sections + " ";
      }
    }
    String suggestion = Spelling.suggestion(typed, keys.keySet());
    return suggestion.isEmpty() ? "remove or rename it " : suggestion;
  }

  private boolean takes(String typed) {
    return Spelling.same(typed, (isList() ? item() : this).keys.keySet()).isPresent();
  }

  private static String whole(String typed) {
    boolean negative = typed.startsWith("-");
    OptionalLong count = Numbers.count(negative ? typed.substring(1) : typed);
    if (count.isEmpty() || count.getAsLong() > Integer.MAX_VALUE) {
      throw expected("a whole number such as 5000, up to " + Integer.MAX_VALUE, typed);
    }
    return (negative ? "-" : "") + count.getAsLong();
  }

  private static String constant(JavaType choices, String typed) {
    List<String> labels =
        Stream.of(choices.getRawClass().getEnumConstants())
            .map(choice -> Json.mapper().convertValue(choice, String.class))
            .toList();
    return Spelling.choose("value", typed.replaceFirst("^x_stream_", ""), labels);
  }

  private static IllegalArgumentException expected(String what, String typed) {
    return new IllegalArgumentException("expected " + what + ", not " + Spelling.quote(typed));
  }
}
