package dev.xsr.cli.imports;

import dev.xsr.aws.Services;
import dev.xsr.aws.wiring.Erasures;
import dev.xsr.core.erasure.Eraser;
import dev.xsr.core.routing.Item;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The accounts that a file's notices leave deleted, protected or suspended. Finding their posts
 * takes a reading of the whole log, so it is done once, here, and not for each notice in the queue.
 */
final class HiddenAuthors {
  private record Hidden(String authorId, String cause) {}

  private final Set<Hidden> hidden = new HashSet<>();

  /** Notes a notice. A later one can take an earlier one back. */
  void note(Item.AuthorHidden notice) {
    Hidden entry = new Hidden(notice.authorId(), notice.cause());
    if (notice.hidden()) {
      hidden.add(entry);
    } else {
      hidden.remove(entry);
    }
  }

  boolean isEmpty() {
    return hidden.isEmpty();
  }

  /** Erases their posts, and says how many those are. */
  int erase(Services services, String customerId) {
    Eraser eraser = Erasures.eraser(services);
    Set<String> posts =
        eraser.postsBy(
            customerId, hidden.stream().map(Hidden::authorId).collect(Collectors.toSet()));
    eraser.foundGone(customerId, posts);
    return posts.size();
  }
}
