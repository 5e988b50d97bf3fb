package dev.xsr.core.customers;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import dev.xsr.core.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.Collectors;

/**
 * A checked customer file.
 *
 * @param text the file as its author wrote it, comments included
 */
public record CustomerFile(Customer customer, String text) {
  /** Reads YAML (or JSON) settings, or throws {@link InvalidSettingsException}. */
  public static CustomerFile parse(String text) {
    YamlTree yaml = new YamlTree(text);
    if (!yaml.root().isObject()) {
      throw new InvalidSettingsException(1, "expected settings such as 'id: acme'");
    }
    try {
      Customer customer =
          Json.mapper()
              .readerFor(Customer.class)
              .with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
              .with(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
              .readValue(yaml.root());
      checkRules(customer, yaml);
      return new CustomerFile(customer, text);
    } catch (JsonMappingException e) {
      String path =
          e.getPath().stream()
              .map(
                  step ->
                      step.getFieldName() == null
                          ? "[" + step.getIndex() + "]"
                          : "." + step.getFieldName())
              .collect(Collectors.joining());
      throw new InvalidSettingsException(
          yaml.lineOf(path), (path.isEmpty() ? "" : path.substring(1) + ": ") + problem(e));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  // Only here, and not whenever settings are loaded: the webhook has no use for parsed rules.
  private static void checkRules(Customer customer, YamlTree yaml) {
    for (int i = 0; i < customer.rules().size(); i++) {
      Rule rule = customer.rules().get(i);
      try {
        rule.check();
      } catch (IllegalArgumentException e) {
        throw new InvalidSettingsException(
            yaml.lineOf(".rules[" + i + "].query"),
            "rule '" + rule.name() + "': " + e.getMessage());
      }
    }
  }

  private static String problem(JsonMappingException e) {
    if (e instanceof UnrecognizedPropertyException unknown) {
      return "unknown key; the keys here are "
          + unknown.getKnownPropertyIds().stream()
              .map(String::valueOf)
              .sorted()
              .collect(Collectors.joining(", "));
    }
    if (e instanceof ValueInstantiationException && e.getCause() != null) {
      return String.valueOf(e.getCause().getMessage());
    }
    if (e instanceof MismatchedInputException mismatch && mismatch.getTargetType() != null) {
      Class<?> type = mismatch.getTargetType();
      return "expected "
          + (type.isEnum()
              ? "one of " + Json.write(type.getEnumConstants())
              : type == String.class
                  ? "text"
                  : Number.class.isAssignableFrom(type) ? "a number" : "keys with values");
    }
    return e.getOriginalMessage();
  }
}
