package dev.xsr.core.reading;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.xsr.core.Internal;
import java.util.List;
import java.util.Locale;

/** One question of yes or no that the reader answers of a post. */
@Internal
public enum Aspect {
  SPAM,
  COMPLAINT,
  QUESTION,
  PRAISE,
  LEAD,
  /** Whether the brand's name means the brand here. */
  RELEVANCE;

  /** The tones, in the order in which they are tried: the first yes is the post's tone. */
  public static final List<Aspect> TONES = List.of(SPAM, COMPLAINT, QUESTION, PRAISE);

  /** How much of a vector it reads. A tone is the whole post's, whatever its subject. */
  int width() {
    return TONES.contains(this) ? Sample.WIDTH / 2 : Sample.WIDTH;
  }

  @JsonValue
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
