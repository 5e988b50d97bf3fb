package dev.xsr.cli.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.xsr.core.json.Json;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the lists and objects that scripts leave in a table's cells: JSON, or what Python prints,
 * as in {@code [TextLink(url='https://a.example', text=None)]}. It reads each character once.
 */
final class PythonValues {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final Pattern START = Pattern.compile("[\\[{]|[A-Z]\\w{0,40}\\(\\w{1,40}=");
  private static final Pattern WORD = Pattern.compile("[\\w.+-]++|<[^>]{0,200}+>");
  private static final Pattern ESCAPE =
      Pattern.compile(
          "\\\\(?:(x\\p{XDigit}{2}|u\\p{XDigit}{4}|U000\\p{XDigit}{5})|([nrt/\\\\'\"]))");

  private final String text;
  private int at;

  private PythonValues(String text) {
    this.text = text;
  }

  static boolean mayNest(String cell) {
    return !cell.isEmpty()
        && "]})".indexOf(cell.charAt(cell.length() - 1)) >= 0
        && START.matcher(cell).lookingAt();
  }

  /** Empty if {@code cell} is anything else, or nests deeper than JSON may. */
  static Optional<JsonNode> parse(String cell) {
    PythonValues parser = new PythonValues(cell);
    try {
      JsonNode value = parser.value(0);
      return parser.at == cell.length() ? Optional.of(value) : Optional.empty();
    } catch (IllegalArgumentException notAValue) {
      return Optional.empty();
    }
  }

  /** The text of {@code b'…'}, which is how Python prints UTF-8 that was never decoded. */
  static Optional<String> bytes(String cell) {
    boolean printed =
        (cell.startsWith("b'") || cell.startsWith("b\"")) && cell.chars().allMatch(c -> c < 0x80);
    return printed
        ? parse(cell.substring(1)).map(raw -> new String(raw.asText().getBytes(ISO_8859_1), UTF_8))
        : Optional.empty();
  }

  /** Undoes the backslash escapes that Python and JSON share. */
  static String unescape(String escaped) {
    return ESCAPE
        .matcher(escaped)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found.group(1) != null
                        ? Character.toString(Integer.parseInt(found.group(1).substring(1), 16))
                        : found.group(2).replace('n', '\n').replace('r', '\r').replace('t', '\t')));
  }

  private JsonNode value(int depth) {
    char first = peek();
    if (depth > Json.MAX_DEPTH) {
      throw new IllegalArgumentException("too deep");
    }
    if (first == '\'' || first == '"') {
      return NODES.textNode(string(first));
    }
    if ("[{(".indexOf(first) >= 0) {
      return items("]})".charAt("[{(".indexOf(first)), depth);
    }
    Matcher word = WORD.matcher(text).region(at, text.length());
    if (!word.lookingAt()) {
      throw new IllegalArgumentException("not a value");
    }
    at = word.end();
    char next = peek();
    if (next == '(' || (word.group().equals("u") && (next == '\'' || next == '"'))) {
      return value(depth + 1);
    }
    if (next != '='
        && !word.group().matches("(?i)[-+0-9<].*|datetime\\..*|none|null|nan|true|false")) {
      throw new IllegalArgumentException("a bare word");
    }
    return NODES.textNode(word.group());
  }

  /** An object if any item has a name, and else a list. */
  private JsonNode items(char close, int depth) {
    ArrayNode list = NODES.arrayNode();
    ObjectNode named = NODES.objectNode();
    at++;
    while (peek() != close) {
      JsonNode item = value(depth + 1);
      if (peek() == ':' || peek() == '=') {
        at++;
        named.set(item.asText(), value(depth + 1));
      } else {
        list.add(item);
      }
      if (peek() == ',') {
        at++;
      } else if (peek() != close) {
        throw new IllegalArgumentException("no comma");
      }
    }
    at++;
    return named.isEmpty() ? list : named;
  }

  private String string(char quote) {
    int start = ++at;
    while (at < text.length() && text.charAt(at) != quote) {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    if (at >= text.length()) {
      throw new IllegalArgumentException("never closed");
    }
    return unescape(text.substring(start, at++));
  }

  private char peek() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at < text.length() ? text.charAt(at) : 0;
  }
}
