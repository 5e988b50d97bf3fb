package dev.xsr.providers.stream;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.xsr.core.Internal;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the lines of one connection into server-sent events. A frame counts only at the blank
 * line that ends it, so neither the id nor the data of a cut frame is ever used.
 */
@Internal
public final class Frames {
  /** An id must be fit to send back in a header. */
  private static final Pattern ID = Pattern.compile("[!-~]{1,200}");

  private static final Pattern RETRY = Pattern.compile("[0-9]{1,5}");
  private static final String BYTE_ORDER_MARK = "\u00ef\u00bb\u00bf";

  /**
   * One event.
   *
   * @param data cut short if it is {@code tooLong}
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
  public record Frame(@Nullable String id, byte[] data, boolean tooLong) {}

  // Each char holds one byte, so that data which is not UTF-8 reaches its dead letter unchanged.
  private final StringBuilder data = new StringBuilder();
  private @Nullable String id;
  private boolean tooLong;
  private boolean begun;
  private boolean heard;
  private Duration retry = Duration.ofSeconds(3);

  /** Takes the next line, and returns the event that it ends, if any. */
  public Optional<Frame> next(Line line) {
    String text = new String(line.bytes(), ISO_8859_1);
    int from =
        line.number() == 1 && text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length() : 0;
    text = text.substring(from, text.length() - (text.endsWith("\r") ? 1 : 0));
    if (!line.ended()) {
      begun |= !text.startsWith(":");
    } else if (text.isEmpty()) {
      return end();
    } else {
      String[] field = text.split(": ?", 2);
      tooLong |= line.bytes().length > Line.MAX_BYTES;
      take(field[0], field.length == 2 ? field[1] : "");
    }
    return Optional.empty();
  }

  /** Whether part of a frame has come, and not its end. */
  boolean isWithinFrame() {
    return begun;
  }

  /** Whether the server has sent anything that only an event stream would. */
  boolean hasHeard() {
    return heard;
  }

  /** How long the server wants a client to wait before it connects again. */
  Duration retry() {
    return retry;
  }

  private void take(String name, String value) {
    switch (name) {
      case "data" -> {
        data.append(data.isEmpty() ? "" : "\n").append(value);
        tooLong |= data.length() > Line.MAX_BYTES;
        data.setLength(Math.min(data.length(), Line.MAX_BYTES));
      }
      case "id" -> id = ID.matcher(value).matches() ? value : id;
      case "retry" ->
          retry =
              RETRY.matcher(value).matches()
                  ? Duration.ofMillis(Math.max(100, Long.parseLong(value)))
                  : retry;
      case "event", "" -> {} // The data names its type too, and a comment is a keep-alive.
      default -> {
        return;
      }
    }
    heard = true;
    begun |= !name.isEmpty();
  }

  private Optional<Frame> end() {
    Optional<Frame> frame =
        data.isEmpty()
            ? Optional.empty()
            : Optional.of(new Frame(id, data.toString().getBytes(ISO_8859_1), tooLong));
    data.setLength(0);
    id = null;
    tooLong = false;
    begun = false;
    return frame;
  }
}
