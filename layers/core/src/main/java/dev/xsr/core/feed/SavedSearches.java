package dev.xsr.core.feed;

import dev.xsr.core.Internal;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The searches that a customer's team has named, in one row. Thread-safe. */
@Internal
public final class SavedSearches {
  private static final int MAX_SAVED = 50;
  private static final Pattern NAME = Pattern.compile("[^\\p{Cc}]{1,60}");

  /** A query with the filters beside it. A null part lets everything through. */
  public record Saved(
      String name,
      String query,
      @Nullable Bucket bucket,
      @Nullable Tone tone,
      @Nullable Boolean urgent) {
    public Saved {
      if (name == null || !NAME.matcher(name.strip()).matches()) {
        throw new IllegalArgumentException("name must be 1 to 60 printable characters");
      }
      if (query == null) {
        throw new IllegalArgumentException("query is missing");
      }
      name = name.strip();
    }
  }

  /** In order of name. */
  public record All(List<Saved> searches) {}

  private final StateStore state;

  public SavedSearches(StateStore state) {
    this.state = state;
  }

  public All of(String customerId) {
    return state.get(key(customerId), All.class).map(Versioned::value).orElse(new All(List.of()));
  }

  /** Saves a search, in place of any of the same name. */
  public All save(String customerId, Saved search) {
    return replace(customerId, search.name(), List.of(search));
  }

  public All remove(String customerId, String name) {
    return replace(customerId, name.strip(), List.of());
  }

  private All replace(String customerId, String name, List<Saved> added) {
    return state
        .update(
            key(customerId),
            All.class,
            stored -> {
              List<Saved> searches = new ArrayList<>(stored.map(All::searches).orElse(List.of()));
              searches.removeIf(search -> search.name().equalsIgnoreCase(name));
              searches.addAll(added);
              if (searches.size() > MAX_SAVED) {
                throw new IllegalArgumentException(
                    "a customer may have " + MAX_SAVED + " saved searches; remove one first");
              }
              searches.sort(Comparator.comparing(Saved::name, String.CASE_INSENSITIVE_ORDER));
              return new All(searches);
            })
        .value();
  }

  private static Key key(String customerId) {
    return Key.of("searches#" + customerId, "saved");
  }
}
