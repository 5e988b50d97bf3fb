package dev.xsr.cli.files;

import dev.xsr.core.posts.Post;
import org.jspecify.annotations.Nullable;

/**
 * A post from a file.
 *
 * @param line where its record starts
 * @param label what its record says that it is, for measuring the classifier
 */
public record Entry(long line, Post post, @Nullable String label) {
  /** How an id starts that was made from the post itself, because the file gave none. */
  static final String MADE_ID = "file-";

  /** Whether the file gave no id, so that one was made from the author, time and text. */
  public boolean hasMadeId() {
    return post.id().startsWith(MADE_ID);
  }
}
