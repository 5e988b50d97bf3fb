package dev.xsr.core.reading;

import dev.xsr.core.Internal;
import dev.xsr.core.text.Span;
import dev.xsr.core.text.Text;
import dev.xsr.core.text.Token;
import dev.xsr.encoder.Encoder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one door to the encoder, which only the functions that read posts carry. It is loaded at the
 * first use, once a process. Thread-safe.
 */
@Internal
public final class Reader {
  private static final Logger LOG = LoggerFactory.getLogger(Reader.class);

  /** Fewer words than this say too little of their language. */
  private static final int ENOUGH_WORDS = 3;

  private static final double ENOUGH_KNOWN = 0.5;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Encoded(Input input, float[] vector) {}

  private final Encoder encoder = new Encoder();

  /** A post is often classified twice in a row: with its followers, or under other settings. */
  private volatile @Nullable Encoded last;

  private Reader() {}

  /** The process's reader; empty if it cannot load, which the log explains once. */
  public static Optional<Reader> shared() {
    return Optional.ofNullable(Loaded.READER);
  }

  /** Loads the encoder and the heads and runs them once, as before a snapshot. */
  public static void prime() {
    Input input = Input.of(Text.of("Is this thing on?"), List.of(), List.of(), List.of());
    shared().ifPresent(reader -> Heads.UNTAUGHT.logit(Aspect.LEAD, reader.read(input, Map.of())));
  }

  /** Encodes {@code input}, which takes milliseconds. */
  public Sample read(Input input, Map<String, Double> signs) {
    Encoded encoded = last;
    if (encoded == null || !encoded.input().equals(input)) {
      encoded = new Encoded(input, encoder.encode(input.text(), input.subject()::get));
      last = encoded;
    }
    return new Sample(encoded.vector(), signs);
  }

  /**
   * Whether most of a text's words, other than {@code names}, are whole in the vocabulary. This
   * catches another language where the provider names none, or the wrong one.
   */
  public boolean understands(Text text, List<Span> names) {
    int words = 0;
    int known = 0;
    for (int i = 0; i < text.tokens().size(); i++) {
      Token token = text.tokens().get(i);
      if (token.kind() == Token.Kind.WORD
          && Character.isLetter(token.word().codePointAt(0))
          && !Input.covers(names, i)) {
        words++;
        known += encoder.pieces().knows(token.word()) ? 1 : 0;
      }
    }
    return words < ENOUGH_WORDS || known >= ENOUGH_KNOWN * words;
  }

  private static final class Loaded {
    static final @Nullable Reader READER = load();

    private static @Nullable Reader load() {
      try {
        return new Reader();
      } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
        LOG.warn("the reader could not load, so the cues decide alone: {}", e.toString());
        return null;
      }
    }
  }
}
