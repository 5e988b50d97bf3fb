package dev.xsr.core.customers;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import dev.xsr.core.json.InvalidJsonException;
import dev.xsr.core.json.Json;
import dev.xsr.core.rules.Query;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;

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
              .readValue(yaml.root());
      checkQueries("rule", customer.rules(), Rule::name, Rule::query, yaml);
      Tag.checkCount(customer.tags(), yaml);
      checkQueries("tag", customer.tags(), Tag::name, Tag::query, yaml);
      return new CustomerFile(customer, text.replaceFirst("^\uFEFF+", ""));
    } catch (JsonMappingException e) {
      String path = InvalidJsonException.pathOf(e);
      throw yaml.error(path, problem(e, yaml.expectedAt(path)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  // Only here, and not whenever settings are loaded: the webhook has no use for parsed rules.
  private static <T> void checkQueries(
      String kind,
      List<T> all,
      Function<T, String> name,
      Function<T, String> query,
      YamlTree yaml) {
    for (int i = 0; i < all.size(); i++) {
      try {
        Query.parse(query.apply(all.get(i)));
      } catch (IllegalArgumentException e) {
        throw new InvalidSettingsException(
            yaml.lineOf("." + kind + "s[" + i + "].query"),
            kind + " '" + name.apply(all.get(i)) + "': " + e.getMessage());
      }
    }
  }

  private static String problem(JsonMappingException e, String expected) {
    if (e instanceof ValueInstantiationException && e.getCause() != null) {
      return String.valueOf(e.getCause().getMessage());
    }
    return e instanceof MismatchedInputException ? "expected " + expected : e.getOriginalMessage();
  }
}
