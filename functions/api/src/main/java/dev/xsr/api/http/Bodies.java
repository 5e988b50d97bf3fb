package dev.xsr.api.http;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.exc.InvalidNullException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import com.fasterxml.jackson.databind.type.LogicalType;
import dev.xsr.core.json.InvalidJsonException;
import dev.xsr.core.json.Json;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads requests' bodies. A value of another JSON type is refused, where the shared mapper would
 * take {@code false} for the text "false" and {@code 1.9} for the number 1.
 */
final class Bodies {
  /** Room for the largest customer file. */
  private static final int MAX_BYTES = 4 * 1024 * 1024;

  private static final ObjectMapper STRICT = strict();

  private Bodies() {}

  static <T> T read(byte[] body, Class<T> shape) {
    if (body.length > MAX_BYTES) {
      throw new Problem(413, "The limit is 4 MiB.");
    }
    try {
      JsonNode tree = body.length == 0 ? STRICT.createObjectNode() : Json.tree(body);
      if (!tree.isObject()) {
        throw new Problem(400, "The body must be a JSON object.");
      }
      return STRICT.treeToValue(tree, shape);
    } catch (InvalidJsonException e) {
      throw new Problem(400, "The body is not valid JSON: " + e.getMessage());
    } catch (JsonProcessingException e) {
      throw new Problem(400, describe(e));
    }
  }

  private static String describe(JsonProcessingException e) {
    if (e instanceof ValueInstantiationException && e.getCause() != null) {
      return String.valueOf(e.getCause().getMessage());
    }
    if (!(e instanceof JsonMappingException mapping) || mapping.getPath().isEmpty()) {
      return "The body has the wrong shape; see /openapi.yaml";
    }
    String path = InvalidJsonException.pathOf(mapping);
    if (e instanceof InvalidNullException) {
      return path.substring(1) + " is missing";
    }
    Class<?> wanted = e instanceof MismatchedInputException input ? input.getTargetType() : null;
    return path.substring(1) + " has the wrong type or value; " + expected(wanted);
  }

  private static String expected(@Nullable Class<?> type) {
    if (type == null) {
      return "see /openapi.yaml";
    }
    if (type.isEnum()) {
      return "it must be one of " + Json.write(type.getEnumConstants());
    }
    if (Collection.class.isAssignableFrom(type)) {
      return "it must be a list";
    }
    return switch (type.getSimpleName()) {
      case "String" -> "it must be a string";
      case "Boolean", "boolean" -> "it must be true or false";
      case "Integer", "int", "Long", "long" -> "it must be a whole number";
      default -> "see /openapi.yaml";
    };
  }

  private static ObjectMapper strict() {
    ObjectMapper mapper =
        Json.mapper()
            .copy()
            .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
            .setDefaultSetterInfo(JsonSetter.Value.forContentNulls(Nulls.FAIL));
    for (CoercionInputShape given :
        List.of(
            CoercionInputShape.Boolean,
            CoercionInputShape.Integer,
            CoercionInputShape.Float,
            CoercionInputShape.String,
            CoercionInputShape.EmptyString)) {
      mapper.coercionConfigDefaults().setCoercion(given, CoercionAction.Fail);
    }
    mapper
        .coercionConfigFor(LogicalType.Float)
        .setCoercion(CoercionInputShape.Integer, CoercionAction.TryConvert);
    return mapper;
  }
}
