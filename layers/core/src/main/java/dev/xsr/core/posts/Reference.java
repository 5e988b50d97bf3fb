package dev.xsr.core.posts;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/** Another post that a post replies to, quotes or reposts, as far as the provider tells. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Reference(@Nullable String id, @Nullable String username, @Nullable String text) {
  /** The provider says that there is such a post, and nothing about it. */
  public static final Reference UNKNOWN = new Reference(null, null, null);
}
