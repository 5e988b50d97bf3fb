package dev.xsr.core.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import dev.xsr.core.Internal;
import java.io.IOException;
import java.util.stream.Collectors;

/** Input that is not JSON, is past a limit, or has the wrong shape. */
public final class InvalidJsonException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  InvalidJsonException(String message) {
    super(message);
  }

  InvalidJsonException(IOException cause) {
    super(describe(cause));
  }

  /** Where in the document a value could not be taken, as in {@code .rules[2].query}. */
  @Internal
  public static String pathOf(JsonMappingException e) {
    return e.getPath().stream()
        .map(
            step ->
                step.getFieldName() == null
                    ? "[" + step.getIndex() + "]"
                    : "." + step.getFieldName())
        .collect(Collectors.joining());
  }

  private static String describe(IOException e) {
    if (e instanceof ValueInstantiationException && e.getCause() != null) {
      return String.valueOf(e.getCause().getMessage());
    }
    if (e instanceof JsonProcessingException json) {
      JsonLocation at = json.getLocation();
      String what =
          json.getOriginalMessage()
              .replaceFirst("^Trailing token .*", "more follows the first value")
              .replaceAll(
                  " \\((start marker at|for \\w+ starting at) .*|, from `.*`|: enable `.*| \\(not recognized as one .*",
                  "");
      return at == null
          ? what
          : what + " at line " + at.getLineNr() + ", column " + at.getColumnNr();
    }
    return String.valueOf(e.getMessage());
  }
}
