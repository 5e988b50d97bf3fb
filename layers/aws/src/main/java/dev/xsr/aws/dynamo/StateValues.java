package dev.xsr.aws.dynamo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.core.json.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** A state value as an attribute: JSON text, or gzipped JSON when it is large. */
final class StateValues {
  private static final int COMPRESS_OVER = 16 * 1024;
  private static final int MAX_BYTES = 390 * 1024;

  private StateValues() {}

  static AttributeValue encode(Object value) {
    String json = Json.write(value);
    if (json.length() <= COMPRESS_OVER) {
      return Rows.text(json);
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(json.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (packed.size() > MAX_BYTES) {
      throw new IllegalArgumentException(
          "too large to store: "
              + packed.size() / 1024
              + " KB compressed, and the limit is "
              + MAX_BYTES / 1024
              + " KB");
    }
    return AttributeValue.fromB(SdkBytes.fromByteArray(packed.toByteArray()));
  }

  static <T> T decode(AttributeValue value, Class<T> type) {
    if (value.s() != null) {
      return Json.read(value.s(), type);
    }
    try (InputStream in = new GZIPInputStream(value.b().asInputStream())) {
      return Json.read(new String(in.readAllBytes(), UTF_8), type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
