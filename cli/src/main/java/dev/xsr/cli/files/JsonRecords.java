package dev.xsr.cli.files;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.xsr.core.json.Json;
import dev.xsr.core.spelling.Spelling;
import java.io.IOException;
import java.util.function.ObjLongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Cuts JSON text into objects, one at a time: JSON Lines, arrays of any length, and indented
 * documents one after another. A broken object is reported, and reading goes on at the next.
 */
final class JsonRecords {
  static final int MAX_CHARS = 8_000_000;

  private static final ObjectReader READER =
      Json.mapper()
          .reader()
          .without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .with(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .with(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS);

  /** The start of an object that only wraps a list, which may be too long to hold. */
  private static final Pattern WRAPPER =
      Pattern.compile("\\{\\s*+\"(?:posts|tweets|events|results|statuses|items)\"\\s*+:\\s*+\\[");

  /** What makes a list a script, as in the files of X's archive. */
  static final Pattern ASSIGNMENT =
      Pattern.compile(
          "\\s*+(?:(?:var|let|const) )?[A-Za-z_][\\w.]{0,100}+\\s*+=\\s*+(?=\\[\\s*+(?:[{\\]]|$))");

  private static final Pattern INDENTED = Pattern.compile("\\{\\h*+\\R\\s*+[^{]");

  private final Text text;
  private final Report report;
  private long openArrays;
  private long arrayLine;
  private boolean wrapped;

  JsonRecords(Text text, Report report) {
    this.text = text;
    this.report = report;
  }

  /** Gives each object with the line that it starts on. */
  void forEach(ObjLongConsumer<JsonNode> records) {
    for (int c = text.peek(0); c >= 0; c = text.peek(0)) {
      if (c == '{') {
        object(records);
      } else if (c == '[' && startsListOfObjects()) {
        open(1);
      } else if (c == ']' && openArrays > 0) {
        text.skip(1);
        if (--openArrays == 0 && wrapped) {
          wrapped = false;
          skipToClosingBrace(1, true);
        }
      } else if (c == ',' || c == ';' || isBlank(c)) {
        text.skip(1);
      } else {
        stray();
      }
    }
    if (openArrays > 0) {
      report.bad(arrayLine, "the list that opens here is never closed; is the file cut off?");
    }
  }

  private void object(ObjLongConsumer<JsonNode> records) {
    long line = text.line();
    JsonNode record;
    try (JsonParser parser = READER.createParser(text.ahead(MAX_CHARS))) {
      record = READER.readTree(parser);
      text.skip(parser.currentLocation().getCharOffset());
    } catch (IOException e) {
      Matcher wrapper = WRAPPER.matcher(text.peekAll(200));
      if (openArrays == 0 && wrapper.lookingAt()) {
        wrapped = true;
        open(wrapper.end());
      } else {
        broken(e);
      }
      return;
    }
    records.accept(record, line);
  }

  private void open(int length) {
    arrayLine = openArrays++ == 0 ? text.line() : arrayLine;
    text.skip(length);
  }

  private boolean startsListOfObjects() {
    int next = 1;
    while (next < 1000 && isBlank(text.peek(next))) {
      next++;
    }
    return text.peek(next) == '{'
        || text.peek(next) == ']'
        || (openArrays == 0 && Text.endsLine(text.peek(1)));
  }

  /** Something other than an object. In a list, only as far as the next one is lost. */
  private void stray() {
    Matcher assignment = ASSIGNMENT.matcher(text.peekAll(200));
    if (openArrays == 0 && assignment.lookingAt()) {
      text.skip(assignment.end());
      return;
    }
    report.bad(
        text.line(),
        "expected a JSON object such as {\"id\": \"1\", \"text\": \"…\"}, not "
            + Spelling.quote(text.peekLine(100)));
    do {
      text.skip(1);
    } while (!Text.endsLine(text.peek(0))
        && (openArrays == 0 || (text.peek(0) != '{' && text.peek(0) != ']')));
  }

  private void broken(IOException e) {
    long line = text.line();
    long column = text.column();
    boolean indented = INDENTED.matcher(text.peekAll(200)).lookingAt();
    long linesOn =
        e instanceof JsonProcessingException json && json.getLocation() != null
            ? Math.max(0, json.getLocation().getLineNr() - 1)
            : 0;
    report.bad(indented ? line + linesOn : line, problem(e, !indented && linesOn > 0));
    if (!indented && openArrays > 0) {
      skipToClosingBrace(0, false);
      return;
    }
    text.skipToLine(line + 1);
    while (indented && text.peek(0) >= 0 && !nextObjectStarts(column)) {
      text.skipToLine(text.line() + 1);
    }
  }

  /** Whether this line, by its indent, is outside an object that began at {@code column}. */
  private boolean nextObjectStarts(long column) {
    String start = text.peekLine(200);
    String bare = start.stripLeading();
    int indent = start.length() - bare.length();
    return bare.startsWith("{") ? indent <= column : bare.startsWith("]") && indent < column;
  }

  private void skipToClosingBrace(int open, boolean pastLineEnds) {
    long depth = open;
    boolean quoted = false;
    do {
      int c = text.peek(0);
      quoted ^= c == '"';
      depth += quoted ? 0 : c == '{' ? 1 : c == '}' ? -1 : 0;
      text.skip(quoted && c == '\\' ? 2 : 1);
    } while (depth > 0 && (pastLineEnds ? text.peek(0) >= 0 : !Text.endsLine(text.peek(0))));
  }

  private static String problem(IOException e, boolean ranOn) {
    if (e instanceof Text.TooLongException) {
      return "the record is " + e.getMessage() + "; save the posts as JSON Lines or as one list";
    }
    String cause =
        e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.toString();
    if (e instanceof StreamConstraintsException) {
      return "the record is past a limit: " + cause.replaceFirst(", from `.*`", "");
    }
    return ranOn
            || cause.contains("end-of-input")
            || cause.matches("(?s).*CTRL-CHAR, code 1[03]\\).*")
        ? "the JSON is cut off before its end; fetch this post again, or remove the record"
        : "not valid JSON: "
            + cause.replaceFirst("(?s) \\((start marker|for \\w+ starting) at .*", "");
  }

  private static boolean isBlank(int c) {
    return Character.isWhitespace(c) || c == 0xFEFF || c == 0xA0 || c == 0x1A;
  }
}
