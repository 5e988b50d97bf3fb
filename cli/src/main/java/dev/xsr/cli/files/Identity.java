package dev.xsr.cli.files;

import dev.xsr.cli.files.Columns.Cell;
import dev.xsr.core.posts.Post;
import dev.xsr.core.posts.PostIds;
import dev.xsr.core.spelling.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Which post a record is, or refers to.
 *
 * @param id null if the record gives none
 * @param handle the author that its address names
 */
record Identity(@Nullable String id, @Nullable String handle) {
  private static final Pattern ADDRESS =
      Pattern.compile(
          "(?i)(?:(?<![\\w-])(?:x|twitter)\\.com|^)/(?:#!/)?(?:i/web/|@?(\\w{1,50})/)?"
              + "status(?:es)?/([0-9]{1,20})");

  /** X finds a post under any handle, so scripts that lack the author write one of these. */
  private static final Set<String> STAND_INS =
      Set.of("i", "_", "user", "username", "anyuser", "twitter", "x", "undefined", "null", "none");

  private static final Pattern QUOTED =
      Pattern.compile("^(?:'|=\"|id:(?:[a-z.]+:)?|x(?=[0-9]{4,}$))|\"$");
  private static final Pattern ROUNDED = Pattern.compile("[0-9](?:[.,][0-9]+)?[eE]\\+?[0-9]{2}");
  private static final Pattern GROUPED = Pattern.compile("[0-9]{1,3}(?:[,.\\h][0-9]{3}){1,7}");
  private static final Pattern WHOLE = Pattern.compile("([0-9]{1,20})[.,]0{1,2}");
  private static final Pattern ZEROED = Pattern.compile("[0-9]{15}0{4}|[0-9]{16,20}[.,]0{1,2}");
  private static final Pattern FROM_X = Pattern.compile("[0-9]{10,20}");
  private static final String FIX =
      "export the posts again, and bring the id column into the spreadsheet as Text";

  /** The record's own. Throws IllegalArgumentException if its id is there but cannot be read. */
  static Identity of(Values values) {
    List<Cell> cells = values.filled(Field.ID);
    Optional<Cell> whole = cells.stream().filter(cell -> !isRounded(cell.text())).findFirst();
    Cell cell = whole.orElse(cells.isEmpty() ? null : cells.get(0));
    Identity typed = cell == null ? new Identity(null, null) : read(cell.text());
    for (Cell url : values.filled(Field.URL)) {
      Optional<Identity> address = address(url.text());
      if (address.isPresent()
          && typed.yieldsTo(address.get(), values.columns().isChosen(Field.ID))) {
        values.take(Field.URL, url);
        if (cell != null && address.get().id() != null && address.get().id().equals(typed.id())) {
          values.take(Field.ID, cell);
        } else {
          values.report().summary().derived(Field.ID, "the address");
        }
        return address.get();
      }
    }
    if (cell != null) {
      check(values.take(Field.ID, cell), typed, values);
    } else if (values.columns().has(Field.ID)) {
      throw new IllegalArgumentException("the id is empty; fill it in, or remove the record");
    }
    return typed;
  }

  /** An id in any of its forms, or an address. The id is null if it is lost or is no id. */
  static Identity read(String typed) {
    return address(typed).orElseGet(() -> new Identity(plain(typed), null));
  }

  static Optional<Identity> address(String typed) {
    Matcher address = ADDRESS.matcher(typed);
    if (!address.find()) {
      return Optional.empty();
    }
    String handle = address.group(1);
    boolean named = handle != null && !STAND_INS.contains(handle.toLowerCase(Locale.ROOT));
    return Optional.of(new Identity(address.group(2), named ? handle : null));
  }

  /** Whether a spreadsheet or a script has had the id as a number, which loses its last digits. */
  static boolean isRounded(String typed) {
    return ROUNDED.matcher(typed).matches() || ZEROED.matcher(typed).matches();
  }

  /** An address with another id from X is a link in the post, and not the post's own. */
  private boolean yieldsTo(Identity address, boolean chosen) {
    return id == null
        || id.equals(address.id)
        || (!chosen && !FROM_X.matcher(id).matches())
        || (address.id != null && PostIds.roundings(address.id).contains(id));
  }

  private static @Nullable String plain(String typed) {
    String id = QUOTED.matcher(typed).replaceAll("");
    if (ROUNDED.matcher(id).matches()) {
      return null;
    }
    Matcher whole = WHOLE.matcher(id);
    id = whole.matches() ? whole.group(1) : GROUPED.matcher(id).matches() ? Spelling.fold(id) : id;
    id = PostIds.unwrapped(id).orElse(id);
    return Post.isId(id) ? id : null;
  }

  private static void check(String typed, Identity read, Values values) {
    if (read.id == null) {
      throw new IllegalArgumentException(
          ROUNDED.matcher(typed).find()
              ? "a spreadsheet has turned the id into "
                  + typed
                  + " and lost its last digits; "
                  + FIX
              : "the id "
                  + Spelling.quote(typed)
                  + " is not 1 to 64 digits or letters;"
                  + " if another column holds the post's id, give --column id=NAME");
    }
    if (isRounded(typed) || read.id.matches("[0-9]{15}0{4}")) {
      values.note(
          "rounded id", "the id " + read.id + " has been a number; if that rounded it, " + FIX);
    }
  }
}
