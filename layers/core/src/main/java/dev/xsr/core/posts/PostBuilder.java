package dev.xsr.core.posts;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers a {@link Post} from the parts that a payload happens to have. */
public final class PostBuilder {
  private final String id;
  private String text;
  private Author author = Author.UNKNOWN;
  private @Nullable Instant postedAt;
  private @Nullable String lang;
  private Engagement engagement = Engagement.UNKNOWN;
  private List<String> links = List.of();
  private List<String> media = List.of();
  private @Nullable Reference replyTo;
  private @Nullable Reference quoted;
  private @Nullable Reference repostOf;
  private @Nullable String conversationId;
  private @Nullable String editOf;
  private List<String> upstream = List.of();

  PostBuilder(String id, String text) {
    this.id = id;
    this.text = text;
  }

  public PostBuilder text(String value) {
    text = value;
    return this;
  }

  public PostBuilder author(Author value) {
    author = value;
    return this;
  }

  public PostBuilder postedAt(@Nullable Instant value) {
    postedAt = value;
    return this;
  }

  public PostBuilder lang(@Nullable String value) {
    lang = value;
    return this;
  }

  public PostBuilder engagement(Engagement value) {
    engagement = value;
    return this;
  }

  public PostBuilder links(List<String> value) {
    links = value;
    return this;
  }

  public PostBuilder media(List<String> value) {
    media = value;
    return this;
  }

  public PostBuilder replyTo(@Nullable Reference value) {
    replyTo = value;
    return this;
  }

  public PostBuilder quoted(@Nullable Reference value) {
    quoted = value;
    return this;
  }

  public PostBuilder repostOf(@Nullable Reference value) {
    repostOf = value;
    return this;
  }

  public PostBuilder conversationId(@Nullable String value) {
    conversationId = value;
    return this;
  }

  public PostBuilder editOf(@Nullable String value) {
    editOf = value;
    return this;
  }

  public PostBuilder upstream(List<String> value) {
    upstream = value;
    return this;
  }

  public Post build() {
    return new Post(
        id,
        text,
        author,
        postedAt,
        lang,
        engagement,
        links,
        media,
        replyTo,
        quoted,
        repostOf,
        conversationId,
        editOf,
        upstream);
  }
}
