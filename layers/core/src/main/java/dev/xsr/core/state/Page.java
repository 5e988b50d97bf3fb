package dev.xsr.core.state;

import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * Part of a listing.
 *
 * @param next where the listing goes on, or null at its end. An empty page may have a next one
 */
public record Page<T>(List<T> items, @Nullable String next) {
  /** Every item from {@code start} on, fetching each page only when it is reached. */
  public static <T> Iterable<T> all(@Nullable String start, Fetcher<T> fetcher) {
    return () ->
        new Iterator<>() {
          private Page<T> page = fetcher.fetch(start);
          private int index;

          @Override
          public boolean hasNext() {
            while (index == page.items().size() && page.next() != null) {
              page = fetcher.fetch(page.next());
              index = 0;
            }
            return index < page.items().size();
          }

          @Override
          public T next() {
            if (!hasNext()) {
              throw new NoSuchElementException();
            }
            return page.items().get(index++);
          }
        };
  }

  /** Fetches the page after a position, or the first for null. */
  public interface Fetcher<T> {
    Page<T> fetch(@Nullable String position);
  }
}
