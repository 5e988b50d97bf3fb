package dev.xsr.core.posts;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Another post that a post replies to, quotes or reposts, as far as the provider tells. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Reference(
    @Nullable String id,
    @Nullable String username,
    @Nullable String text,
    @Nullable String authorId) {
  /** The provider says that there is such a post, and nothing about it. */
  public static final Reference UNKNOWN = new Reference(null, null, null);

  /** A post whose author's id is not known. */
  public Reference(@Nullable String id, @Nullable String username, @Nullable String text) {
    this(id, username, text, null);
  }

  /** The author's id does not count: the same post is the same whether or not a source sent it. */
  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Reference that
        && Objects.equals(id, that.id)
        && Objects.equals(username, that.username)
        && Objects.equals(text, that.text);
  }

  @Override
  public final int hashCode() {
    return Objects.hash(id, username, text);
  }
}
