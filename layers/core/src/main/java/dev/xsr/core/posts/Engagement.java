package dev.xsr.core.posts;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A post's counts when it was read. A missing count is unknown, never zero. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Engagement(
    @Nullable Long likes, @Nullable Long reposts, @Nullable Long replies, @Nullable Long quotes) {
  public static final Engagement UNKNOWN = new Engagement(null, null, null, null);

  /** The sum of the known counts. */
  public long total() {
    return (long)
        Stream.of(likes, reposts, replies, quotes)
            .filter(Objects::nonNull)
            .mapToDouble(Long::doubleValue)
            .sum();
  }
}
