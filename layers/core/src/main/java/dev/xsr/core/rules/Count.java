package dev.xsr.core.rules;

import dev.xsr.core.posts.Post;
import org.jspecify.annotations.Nullable;

/** A number about a post that a rule can ask for. */
public enum Count {
  FOLLOWERS,
  LIKES,
  REPOSTS,
  REPLIES;

  /** This number for {@code post}, or null if the provider did not send it. */
  public @Nullable Long of(Post post) {
    return switch (this) {
      case FOLLOWERS -> post.author().followers();
      case LIKES -> post.engagement().likes();
      case REPOSTS -> post.engagement().reposts();
      case REPLIES -> post.engagement().replies();
    };
  }

  /** The key that a post has when this number is known. */
  String key() {
    return "has:" + name();
  }
}
