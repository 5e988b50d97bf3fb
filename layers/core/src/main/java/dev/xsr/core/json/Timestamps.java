package dev.xsr.core.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.util.Locale;

/** Instants as text of one width, so that their text sorts as they do. */
public final class Timestamps {
  private static final DateTimeFormatter MILLIS =
      new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

  private Timestamps() {}

  /** Formats as {@code 2026-10-02T09:15:01.120Z}. */
  public static String format(Instant instant) {
    return MILLIS.format(instant);
  }

  static SimpleModule module() {
    return new SimpleModule("timestamps")
        .addSerializer(
            Instant.class,
            new JsonSerializer<Instant>() {
              @Override
              public void serialize(Instant value, JsonGenerator out, SerializerProvider unused)
                  throws IOException {
                out.writeString(format(value));
              }
            })
        .addDeserializer(
            Instant.class,
            new JsonDeserializer<Instant>() {
              @Override
              public Instant deserialize(JsonParser in, DeserializationContext context)
                  throws IOException {
                try {
                  return Instant.parse(in.getText());
                } catch (DateTimeParseException e) {
                  throw context.weirdStringException(
                      in.getText(), Instant.class, "expected a time like 2026-10-02T09:15:00Z");
                }
              }
            });
  }
}
