package dev.xsr.core.learning;

import dev.xsr.core.Internal;
import dev.xsr.core.events.Derived;
import dev.xsr.core.events.Event;
import dev.xsr.core.reading.Heads;
import dev.xsr.core.state.Cache;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Each customer's model, made from its own lessons alone. Needs no encoder. Thread-safe. */
@Internal
public final class Models implements Derived {
  /**
   * What teaching has gained.
   *
   * @param labels how many there were at the last training
   * @param version of the model in force; 0 if there is none
   * @param held whether a roll back keeps new labels from training it
   * @param parts how the last training fared, or after a roll back the one that is in force
   */
  public record Standing(
      boolean enabled,
      int labels,
      int version,
      @Nullable Instant trainedAt,
      boolean canRollBack,
      boolean held,
      List<Learnt.Part> parts) {}

  record Model(int version, int labels, @Nullable Instant trainedAt, Learnt learnt) {
    static final Model NONE = new Model(0, 0, null, Learner.learn(List.of()));
  }

  /**
   * A customer's row.
   *
   * @param versions how many models there have been
   * @param erasing set while lessons are being erased, when no model may be made of them
   */
  record Stored(
      boolean enabled,
      boolean held,
      boolean erasing,
      int versions,
      Model current,
      @Nullable Model previous) {
    static final Stored NEW = new Stored(true, false, false, 0, Model.NONE, null);

    Stored withoutModels(boolean stillErasing) {
      return new Stored(enabled, held, stillErasing, versions, Model.NONE, null);
    }
  }

  /** A model is trained again when its labels have grown by about one part in this many. */
  private static final int GROWTH = 20;

  private static final int ATTEMPTS = 3;

  private final StateStore state;
  private final Lessons lessons;
  private final Clock clock;

  public Models(StateStore state, Clock clock) {
    this.state = state;
    this.lessons = new Lessons(state);
    this.clock = clock;
  }

  /** The heads in force, read when first asked for and again after each {@code lifetime}. */
  public Supplier<Heads> heads(String customerId, Duration lifetime) {
    Cache<String, Heads> cache = new Cache<>(clock, lifetime);
    return () ->
        cache.get(
            customerId,
            () -> {
              Stored stored = read(customerId).value();
              return stored.enabled() ? stored.current().learnt().heads() : Heads.UNTAUGHT;
            });
  }

  public Standing standing(String customerId) {
    return standing(read(customerId).value());
  }

  /** Switches the model on or off. Labels are gathered and learnt either way. */
  public Standing enable(String customerId, boolean enabled) {
    return standing(
        change(
            customerId,
            s ->
                new Stored(
                    enabled, s.held(), s.erasing(), s.versions(), s.current(), s.previous())));
  }

  /**
   * Goes back to the model before, and stays there until {@link #train}; empty if there is none.
   */
  public Optional<Standing> rollBack(String customerId) {
    if (read(customerId).value().previous() == null) {
      return Optional.empty();
    }
    UnaryOperator<Stored> back =
        s ->
            s.previous() == null
                ? s
                : new Stored(s.enabled(), true, s.erasing(), s.versions(), s.previous(), null);
    return Optional.of(standing(change(customerId, back)));
  }

  /** Learns from all of the customer's lessons. A part that fails its check stays as it was. */
  public Standing train(String customerId) {
    return train(customerId, false);
  }

  /** Counts a new label, and trains if that is due. */
  void labelled(String customerId) {
    long count =
        state
            .add(Key.of(partition(customerId), "count"), Map.of("labels", 1L))
            .getOrDefault("labels", 0L);
    Stored stored = read(customerId).value();
    if (!stored.held() && count % (1 + stored.current().labels() / GROWTH) == 0) {
      train(customerId);
    }
  }

  /** Drops these posts' lessons and every model that saw them, and learns from the rest. */
  @Override
  public void forget(String customerId, List<Event> matches) {
    Set<String> ids = matches.stream().map(Event::tweetId).collect(Collectors.toSet());
    drop(customerId, lessons.of(customerId, ids));
  }

  /** The same for the labels given before {@code limit}, whose posts are older still. */
  @Override
  public void expire(String customerId, Instant limit) {
    drop(
        customerId,
        lessons.all(customerId).stream().filter(it -> it.at().isBefore(limit)).toList());
  }

  @Override
  public List<String> postsBy(String customerId, Predicate<String> isNamed) {
    return lessons.all(customerId).stream()
        .filter(lesson -> lesson.author().stream().anyMatch(isNamed))
        .map(Lesson::tweetId)
        .toList();
  }

  private void drop(String customerId, List<Lesson> gone) {
    if (gone.isEmpty() && !read(customerId).value().erasing()) {
      return;
    }
    // The models go first: after a crash, the mark is what tells the next call to finish.
    change(customerId, s -> s.withoutModels(true));
    lessons.delete(customerId, gone);
    if (read(customerId).value().held()) {
      change(customerId, s -> s.withoutModels(false));
    } else {
      train(customerId, true);
    }
  }

  private Standing train(String customerId, boolean endsErasure) {
    // The row is read before the lessons, so an erasure in between makes the write fail.
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Versioned<Stored> row = read(customerId);
      if (row.value().erasing() && !endsErasure) {
        break;
      }
      // An erasure beside this one may have trained on the lessons that this one has just dropped.
      Stored was = endsErasure ? row.value().withoutModels(true) : row.value();
      Stored next = after(was, lessons.take(customerId));
      if (state.replace(key(customerId), row.version(), next)) {
        return standing(next);
      }
    }
    return standing(customerId);
  }

  private Stored after(Stored was, List<Lesson> taken) {
    Learnt learnt = Learner.learn(taken);
    Heads heads = was.current().learnt().heads().with(learnt.heads());
    boolean same = heads.equals(was.current().learnt().heads());
    int versions = was.versions() + (same ? 0 : 1);
    Model model =
        new Model(
            same ? was.current().version() : versions,
            (int) taken.stream().filter(Lesson::stated).count(),
            clock.instant(),
            new Learnt(heads, learnt.parts()));
    return new Stored(
        was.enabled(), false, false, versions, model, same ? was.previous() : was.current());
  }

  private Stored change(String customerId, UnaryOperator<Stored> change) {
    return state
        .update(key(customerId), Stored.class, old -> change.apply(old.orElse(Stored.NEW)))
        .value();
  }

  private Versioned<Stored> read(String customerId) {
    return state.get(key(customerId), Stored.class).orElse(new Versioned<>(Stored.NEW, 0));
  }

  private static Standing standing(Stored stored) {
    Model model = stored.current();
    return new Standing(
        stored.enabled(),
        model.labels(),
        model.version(),
        model.trainedAt(),
        stored.previous() != null,
        stored.held(),
        model.learnt().parts());
  }

  private static Key key(String customerId) {
    return Key.of(partition(customerId), "model");
  }

  private static String partition(String customerId) {
    return "models#" + customerId;
  }
}
