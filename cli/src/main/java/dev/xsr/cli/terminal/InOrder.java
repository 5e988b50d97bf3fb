package dev.xsr.cli.terminal;

import dev.xsr.core.Internal;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Does work on every core, and uses the results one at a time in the order given, each as soon as
 * it can be. Only a few hundred are held at once. For one thread to call.
 */
@Internal
public final class InOrder implements AutoCloseable {
  private static final int WINDOW = 256;

  private final ExecutorService cores =
      Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
  private CompletableFuture<?> last = CompletableFuture.completedFuture(null);
  private CompletableFuture<?> lastWindow = last;
  private long given;

  /** Starts {@code work}. A failure of it or of {@code use} is thrown by a later call. */
  public <T> void submit(Supplier<T> work, Consumer<T> use) {
    last =
        last.thenAcceptBoth(
            CompletableFuture.supplyAsync(work, cores), (before, result) -> use.accept(result));
    if (++given % WINDOW == 0) {
      await(lastWindow);
      lastWindow = last;
    }
  }

  /** Waits until every result so far has been used. */
  public void await() {
    await(last);
  }

  private void await(CompletableFuture<?> done) {
    try {
      done.join();
    } catch (CompletionException e) {
      // Thrown a second time, by close, it would be lost behind "Self-suppression not permitted".
      last = CompletableFuture.completedFuture(null);
      lastWindow = last;
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** Finishes what was started. */
  @Override
  public void close() {
    try {
      await();
    } finally {
      cores.shutdownNow();
    }
  }
}
