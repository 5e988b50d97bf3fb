package dev.xsr.core.reading;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.xsr.core.Internal;
import dev.xsr.core.json.Json;
import dev.xsr.core.text.WordFile;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;

/** What a customer has taught: heads whose answers are added to those of the built-in ones. */
@Internal
public record Heads(@JsonValue Map<Aspect, Head> taught) {
  /** The built-in heads alone. */
  public static final Heads UNTAUGHT = new Heads(Map.of());

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public Heads {
    taught = Collections.unmodifiableMap(new TreeMap<>(Map.copyOf(taught)));
  }

  /** The log-odds of yes. */
  public double logit(Aspect aspect, Sample sample) {
    return of(BuiltIn.HEADS, aspect, sample) + of(taught, aspect, sample);
  }

  /** These heads, with those of {@code newer} in place of any for the same aspects. */
  public Heads with(Heads newer) {
    Map<Aspect, Head> both = new TreeMap<>(taught);
    both.putAll(newer.taught);
    return new Heads(both);
  }

  private static double of(Map<Aspect, Head> heads, Aspect aspect, Sample sample) {
    Head head = heads.get(aspect);
    return head == null ? 0 : head.logit(sample);
  }

  /** Read when first needed, from the files that scripts/train writes. */
  private static final class BuiltIn {
    static final Map<Aspect, Head> HEADS = new EnumMap<>(Aspect.class);

    static {
      for (Aspect aspect : Aspect.values()) {
        String json = String.join("", WordFile.lines(Heads.class, aspect.label() + ".json"));
        HEADS.put(aspect, Json.read(json, Head.class));
      }
    }
  }
}
