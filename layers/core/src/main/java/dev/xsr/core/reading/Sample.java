package dev.xsr.core.reading;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.xsr.core.Internal;
import dev.xsr.encoder.Encoder;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * All that a head sees of a post. It is made from the post's words, and must go when they do.
 * Immutable.
 */
@Internal
public final class Sample {
  /** The whole post's vector, then that of its subject: the brand, a topic or a competitor. */
  static final int WIDTH = 2 * Encoder.WIDTH;

  final float[] vector;

  /** What the cues found, by kind. Sorted, so that a sum over them is always the same. */
  @JsonProperty final SortedMap<String, Double> signs;

  Sample(float[] vector, Map<String, Double> signs) {
    this.vector = vector;
    this.signs = new TreeMap<>(signs);
  }

  @JsonCreator
  static Sample unpack(
      @JsonProperty("vector") byte[] packed, @JsonProperty("signs") Map<String, Double> signs) {
    ByteBuffer bytes = ByteBuffer.wrap(packed);
    float[] vector = new float[WIDTH];
    for (int i = 0; i < WIDTH; i++) {
      vector[i] = bytes.getShort() / (float) Short.MAX_VALUE;
    }
    return new Sample(vector, signs);
  }

  @JsonProperty("vector")
  byte[] packed() {
    ByteBuffer bytes = ByteBuffer.allocate(WIDTH * Short.BYTES);
    for (float value : vector) {
      bytes.putShort((short) Math.round(value * Short.MAX_VALUE));
    }
    return bytes.array();
  }
}
