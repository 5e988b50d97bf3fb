package dev.xsr.benchmarks.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.xsr.providers.stream.Frames;
import dev.xsr.providers.stream.Line;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An event stream that is cut gives only whole events, an id is fit for a header, and the events
 * are the same when they are written and read again.
 */
public final class StreamFuzzer {
  private record Event(@Nullable String id, String data) {
    String written() {
      return Stream.of(data.split("\n", -1))
          .map(line -> "data: " + line + "\r\n")
          .collect(Collectors.joining("", id == null ? "" : "id: " + id + "\r\n", "\r\n"));
    }
  }

  private StreamFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    String stream = new String(input, ISO_8859_1);
    List<Event> events = read(stream);
    List<Event> cut = read(stream.substring(0, Math.floorMod(stream.hashCode(), input.length + 1)));
    if (cut.size() > events.size() || !cut.equals(events.subList(0, cut.size()))) {
      throw new AssertionError("a cut stream gives " + cut);
    }
    if (events.stream().anyMatch(event -> event.id != null && !event.id.matches("\\p{Graph}+"))) {
      throw new AssertionError("an id would break a header: " + events);
    }
    if (!read(events.stream().map(Event::written).collect(Collectors.joining())).equals(events)) {
      throw new AssertionError("writing changes " + events);
    }
  }

  private static List<Event> read(String stream) throws IOException {
    Frames frames = new Frames();
    List<Event> events = new ArrayList<>();
    Line.split(
        new ByteArrayInputStream(stream.getBytes(ISO_8859_1)),
        line ->
            frames
                .next(line)
                .map(frame -> new Event(frame.id(), new String(frame.data(), ISO_8859_1)))
                .ifPresent(events::add));
    return events;
  }
}
