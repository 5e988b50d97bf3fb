package dev.xsr.core.learning;

import dev.xsr.core.state.Key;
import dev.xsr.core.state.Page;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** A customer's stored lessons, one a post. Thread-safe. */
final class Lessons {
  /** Only the newest are kept, so that training stays within one request. */
  static final int MOST_STATED = 2000;

  static final int MOST_LET_STAND = 500;

  /** Up to this many posts are looked up one by one. */
  private static final int FEW = 20;

  private final StateStore state;

  Lessons(StateStore state) {
    this.state = state;
  }

  /** Stores a lesson, unless the post has one that a later or a firmer word gave. */
  void put(String customerId, Lesson lesson) {
    state.update(
        key(customerId, lesson.tweetId()),
        Lesson.class,
        old ->
            old.filter(
                    held ->
                        held.correction() > lesson.correction()
                            || (held.stated() && !lesson.stated()))
                .orElse(lesson));
  }

  /** Those of these posts. */
  List<Lesson> of(String customerId, Set<String> tweetIds) {
    return tweetIds.size() > FEW
        ? all(customerId).stream().filter(lesson -> tweetIds.contains(lesson.tweetId())).toList()
        : tweetIds.stream()
            .flatMap(id -> state.get(key(customerId, id), Lesson.class).stream())
            .map(Versioned::value)
            .toList();
  }

  List<Lesson> all(String customerId) {
    List<Lesson> all = new ArrayList<>();
    Page.all(null, after -> state.list(partition(customerId), after, Lesson.class))
        .forEach(row -> all.add(row.value()));
    return all;
  }

  /** The lessons to train on. Older ones are dropped. */
  List<Lesson> take(String customerId) {
    List<Lesson> all = all(customerId);
    all.sort(Comparator.comparing(Lesson::at).reversed());
    List<Lesson> taken = new ArrayList<>();
    for (boolean stated : List.of(true, false)) {
      List<Lesson> kind = all.stream().filter(lesson -> lesson.stated() == stated).toList();
      int kept = Math.min(kind.size(), stated ? MOST_STATED : MOST_LET_STAND);
      taken.addAll(kind.subList(0, kept));
      delete(customerId, kind.subList(kept, kind.size()));
    }
    return taken;
  }

  void delete(String customerId, List<Lesson> lessons) {
    lessons.forEach(lesson -> state.delete(key(customerId, lesson.tweetId())));
  }

  private static Key key(String customerId, String tweetId) {
    return Key.of(partition(customerId), tweetId);
  }

  private static String partition(String customerId) {
    return "lessons#" + customerId;
  }
}
