package dev.xsr.core.fanout;

import dev.xsr.core.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.slf4j.MDC;

/** Makes independent calls at the same time, with the caller's log context. Thread-safe. */
@Internal
public final class Overlap {
  private static final Executor THREADS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "overlap");
            thread.setDaemon(true);
            return thread;
          });

  /**
   * Shared by the process. A caller who finds none spare makes the call itself, and never waits.
   */
  private static final Semaphore SPARE = new Semaphore(32);

  private Overlap() {}

  /** As {@link #map}, for calls without an answer. */
  public static <T> void each(List<T> items, Consumer<T> call) {
    var unused =
        map(
            items,
            item -> {
              call.accept(item);
              return true;
            });
  }

  /**
   * The answers, in the order of {@code items}. After a failure no further call starts, and it is
   * thrown once those under way have ended, so none outlives this method.
   */
  public static <T, R> List<R> map(List<T> items, Function<T, R> call) {
    List<CompletableFuture<R>> calls = new ArrayList<>();
    AtomicBoolean failed = new AtomicBoolean();
    BiConsumer<R, Throwable> ended =
        (answer, failure) -> {
          failed.compareAndSet(false, failure != null);
          SPARE.release();
        };
    try {
      for (T item : items) {
        if (failed.get()) {
          break;
        }
        calls.add(
            calls.size() < items.size() - 1 && SPARE.tryAcquire()
                ? start(() -> call.apply(item)).whenComplete(ended)
                : CompletableFuture.completedFuture(call.apply(item)));
      }
    } finally {
      calls.forEach(each -> each.handle((answer, failure) -> true).join());
    }
    return calls.stream().map(Overlap::await).toList();
  }

  /** Starts {@code work} on a thread of its own. */
  static <R> CompletableFuture<R> start(Supplier<R> work) {
    Map<String, String> context = MDC.getCopyOfContextMap();
    return CompletableFuture.supplyAsync(
        () -> {
          MDC.setContextMap(context == null ? Map.of() : context);
          try {
            return work.get();
          } finally {
            MDC.clear();
          }
        },
        THREADS);
  }

  private static <R> R await(CompletableFuture<R> call) {
    try {
      return call.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
