package dev.xsr.cli.files;

import dev.xsr.cli.files.Columns.Cell;
import dev.xsr.core.posts.Author;
import dev.xsr.core.spelling.Handles;
import dev.xsr.core.spelling.Spelling;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds who wrote each post of a file. Mutes, VIPs and the brand's own posts go by handle, and
 * anyone can take any display name, so a column that might hold either is judged by its first rows.
 */
final class Authors {
  private static final Set<String> VAGUE = Set.of("author", "user", "account", "profile");
  private static final Pattern PLAIN_NAME = Pattern.compile("\\p{Lu}\\p{Ll}+");
  private static final Pattern NUMBER = Pattern.compile("[0-9]+");

  /** What a column's first rows hold. */
  private record Evidence(long filled, long handles, long unlikeNames) {}

  private final Supplier<List<Columns>> sample;
  private final Map<String, Evidence> evidence = new HashMap<>();

  /** {@code sample} gives the file's first records. It is asked only about a doubtful column. */
  Authors(Supplier<List<Columns>> sample) {
    this.sample = sample;
  }

  /** {@code byAddress} is the handle in the post's own address, which settles it. */
  Author of(Values values, @Nullable String byAddress) {
    List<Cell> cells = values.filled(Field.AUTHOR);
    Cell cell = cells.stream().filter(one -> isHandle(one, values)).findFirst().orElse(null);
    String handle = cell == null ? null : Handles.read(cell.text()).orElse(null);
    boolean overruled =
        byAddress != null
            && !byAddress.equalsIgnoreCase(handle)
            && (handle == null || !values.columns().isChosen(Field.AUTHOR));
    if (overruled) {
      handle = byAddress;
      values.report().summary().derived(Field.AUTHOR, "the address");
    } else if (cell != null) {
      values.take(Field.AUTHOR, cell);
    } else if (!cells.isEmpty()) {
      values.note(
          "author",
          Spelling.quote(cells.get(0).text())
              + " is not a handle or a profile URL; such authors count as unknown");
    } else if (!values.columns().has(Field.AUTHOR)) {
      handle = fromName(values).orElse(null);
    }
    String name = values.first(Field.AUTHOR_NAME);
    String id = values.first(Field.AUTHOR_ID);
    return new Author(
        id == null ? null : Identity.read(id).id(),
        handle,
        name == null && cell == null && !cells.isEmpty() ? cells.get(0).text() : name,
        values.count(Field.FOLLOWERS),
        values.truth(Field.VERIFIED));
  }

  private boolean isHandle(Cell cell, Values values) {
    if (Handles.read(cell.text()).isEmpty()) {
      return false;
    }
    if (values.columns().isChosen(Field.AUTHOR)
        || !VAGUE.contains(Tools.key(cell.column()))
        || !PLAIN_NAME.matcher(cell.text()).matches()) {
      return true;
    }
    Evidence seen = evidence(Field.AUTHOR, cell.column());
    return seen.handles * 2 > seen.filled || seen.filled == 0;
  }

  /** In a file with no column of handles, a column of names may be one. */
  private Optional<String> fromName(Values values) {
    List<Cell> names = values.filled(Field.AUTHOR_NAME);
    if (names.isEmpty() || values.columns().isChosen(Field.AUTHOR_NAME)) {
      return Optional.empty();
    }
    Cell name = names.get(0);
    Evidence seen = evidence(Field.AUTHOR_NAME, name.column());
    if (seen.unlikeNames > 0 && seen.handles * 10 >= seen.filled * 9) {
      return Handles.read(values.take(Field.AUTHOR, name));
    }
    values.note(
        "author",
        "%s seems to hold display names, so authors count as unknown; if they are handles, give --column author=%1$s"
            .formatted(Spelling.quote(name.column())));
    return Optional.empty();
  }

  private Evidence evidence(Field field, String column) {
    return evidence.computeIfAbsent(
        column,
        unused -> {
          List<String> filled =
              sample.get().stream()
                  .flatMap(record -> record.of(field).stream())
                  .filter(cell -> cell.column().equals(column))
                  .map(cell -> Values.trim(cell.text()))
                  .filter(text -> !text.isEmpty())
                  .toList();
          List<String> handles =
              filled.stream().filter(text -> Handles.read(text).isPresent()).toList();
          return new Evidence(
              filled.size(),
              handles.size(),
              handles.stream()
                  .filter(PLAIN_NAME.asMatchPredicate().or(NUMBER.asMatchPredicate()).negate())
                  .count());
        });
  }
}
