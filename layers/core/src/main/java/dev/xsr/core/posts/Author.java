package dev.xsr.core.posts;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/** Who wrote a post. Providers omit any of these, and a missing value is unknown, never zero. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Author(
    @Nullable String id,
    @Nullable String username,
    @Nullable String name,
    @Nullable Long followers,
    @Nullable Boolean verified) {
  public static final Author UNKNOWN = new Author(null, null, null, null, null);

  /** An author known by handle and, perhaps, follower count. */
  public static Author of(@Nullable String username, @Nullable Long followers) {
    return new Author(null, username, null, followers, null);
  }

  /** A copy with the follower count known. */
  public Author withFollowers(long count) {
    return new Author(id, username, name, count, verified);
  }
}
