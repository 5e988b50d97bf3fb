package dev.xsr.cli.faults.checker;

import dev.xsr.cli.faults.checker.Evidence.Acknowledged;
import dev.xsr.cli.faults.checker.Evidence.Kind;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** What should have become of each post, worked out from what was sent alone. */
final class Fates {
  private final Evidence evidence;
  private final Map<String, Acknowledged> posts = new HashMap<>();
  private final Map<String, String> newestOfFirst = new HashMap<>();
  private final Set<String> deletedFirsts = new HashSet<>();

  Fates(Evidence evidence) {
    this.evidence = evidence;
    for (Acknowledged sent : evidence.acknowledged) {
      if (sent.isPost()) {
        posts.put(sent.id(), sent);
        newestOfFirst.merge(sent.firstId(), sent.id(), (a, b) -> a.compareTo(b) > 0 ? a : b);
      } else if (sent.kind() == Kind.DELETION) {
        deletedFirsts.add(sent.other().firstId());
      }
    }
  }

  /** The id of the first version of this post. */
  String firstOf(String postId) {
    return posts.containsKey(postId) ? posts.get(postId).firstId() : postId;
  }

  boolean isSuperseded(String postId) {
    return !newestOfFirst.getOrDefault(firstOf(postId), postId).equals(postId);
  }

  /** Whether its words must be gone. */
  boolean isBlank(String postId) {
    return isSuperseded(postId) || (posts.containsKey(postId) && isGone(posts.get(postId)));
  }

  /** Whether its rows may have been rewritten. */
  boolean mayChange(String postId) {
    Acknowledged post = posts.get(postId);
    return isBlank(postId)
        || (post != null && post.kind() == Kind.QUOTE && isBlank(post.other().id()));
  }

  /** The words and handles that no row may hold any more. */
  Set<String> forbidden() {
    Set<String> marks = new HashSet<>();
    for (Acknowledged post : posts.values()) {
      if (isBlank(post.id())) {
        marks.add(post.word());
      }
      if (isGone(post)) {
        marks.add(post.author());
      }
    }
    return marks;
  }

  private boolean isGone(Acknowledged post) {
    return deletedFirsts.contains(post.firstId())
        || evidence.expired.contains(post.customer())
        || evidence.removed.contains(post.customer());
  }
}
