package dev.xsr.core.routing;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.xsr.core.Internal;
import dev.xsr.core.posts.Post;
import java.util.Base64;

/** One thing that a provider told us. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
  @JsonSubTypes.Type(value = Item.Posted.class, name = "post"),
  @JsonSubTypes.Type(value = Item.Deleted.class, name = "deleted"),
  @JsonSubTypes.Type(value = Item.Superseded.class, name = "superseded"),
  @JsonSubTypes.Type(value = Item.AuthorHidden.class, name = "author"),
  @JsonSubTypes.Type(value = Item.Ignored.class, name = "ignored"),
  @JsonSubTypes.Type(value = Item.Unread.class, name = "unread")
})
public sealed interface Item {
  /** A post to classify. */
  record Posted(Post post) implements Item {
    public Posted {
      requireNonNull(post, "post is missing");
    }
  }

  /** A notice that stored words must go. */
  @Internal
  sealed interface Notice extends Item {}

  /** A notice that a post was deleted. */
  record Deleted(String postId) implements Notice {
    public Deleted {
      Post.checkId(postId);
    }
  }

  /** A notice that a post was edited, without the new words. */
  @Internal
  record Superseded(String firstId, String newestId) implements Notice {
    public Superseded {
      Post.checkId(firstId);
      Post.checkId(newestId);
    }
  }

  /**
   * A notice that an account's posts may no longer be shown, or may be again.
   *
   * @param cause such as {@code user_protect}, also on the notice that ends it
   */
  @Internal
  record AuthorHidden(String authorId, String cause, boolean hidden) implements Notice {
    public AuthorHidden {
      if (!authorId.matches("[0-9]{1,20}")) {
        throw new IllegalArgumentException("an account's id must be 1 to 20 digits");
      }
    }
  }

  /** Something that is only counted, such as a test delivery or a profile change. */
  record Ignored(String eventType) implements Item {
    /** Keeps the type short and plain, since it names a counter. */
    public Ignored {
      eventType = eventType.matches("[\\w.:-]{1,64}") ? eventType : "other";
    }
  }

  /** An authentic body that could not be read. A redrive reads it again. */
  record Unread(String bodyBase64) implements Item {
    public static Unread of(byte[] body) {
      return new Unread(Base64.getEncoder().encodeToString(body));
    }

    public byte[] body() {
      return Base64.getDecoder().decode(bodyBase64);
    }
  }
}
