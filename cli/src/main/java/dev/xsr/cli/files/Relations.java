package dev.xsr.cli.files;

import dev.xsr.cli.files.Columns.Cell;
import dev.xsr.core.posts.Reference;
import dev.xsr.core.spelling.Handles;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The posts that a record answers, reposts or quotes. */
final class Relations {
  private static final Pattern REPLY = Pattern.compile("reply|replied_to|comment");
  private static final Pattern REPOST = Pattern.compile("re(tweet|post)(ed)?|rt|share");
  private static final Pattern QUOTE = Pattern.compile("quoted?([ _](re)?(tweet|post))?");
  private static final Pattern REPOST_PREFIX = Pattern.compile("RT @(\\w{1,50}):(?:\\s|$)");

  /** What scripts write for no post at all. */
  private static final Pattern NO_POST = Pattern.compile("(?i)(0|-1)([.,]0)?|false|xNA");

  private final Values values;
  private final @Nullable String ownId;
  private final @Nullable String ownHandle;
  private final boolean inTable;
  private final List<String> kinds;

  Relations(Values values, @Nullable String ownId, @Nullable String ownHandle, boolean inTable) {
    this.values = values;
    this.ownId = ownId;
    this.ownHandle = ownHandle;
    this.inTable = inTable;
    kinds =
        values.filled(Field.KIND).stream()
            .map(cell -> cell.text().toLowerCase(Locale.ROOT))
            .toList();
  }

  /** The repost that X marks by starting its text with "RT @name:". */
  static Optional<Reference> byPrefix(String text) {
    Matcher prefix = REPOST_PREFIX.matcher(text);
    return prefix.lookingAt()
        ? Optional.of(new Reference(null, prefix.group(1), null))
        : Optional.empty();
  }

  // The parent's text is left out, as it is from a provider's payload.
  @Nullable Reference replyTo() {
    return either(named(Field.REPLY_TO, Field.REPLY_AUTHOR, null), Field.IS_REPLY, REPLY, null);
  }

  /** Some tools call a quote a share with a comment, and name its source as they do a repost's. */
  @Nullable Reference repostOf() {
    boolean quote = place(QUOTE) >= 0 && !Boolean.TRUE.equals(values.truth(Field.IS_REPOST));
    return quote ? null : either(shared(), Field.IS_REPOST, REPOST, Field.OTHER_TEXT);
  }

  @Nullable Reference quoted() {
    Reference quoted = named(Field.QUOTED, Field.QUOTED_AUTHOR, Field.QUOTED_TEXT);
    return either(
        quoted == null && place(QUOTE) >= 0 ? shared() : quoted,
        Field.IS_QUOTE,
        QUOTE,
        Field.OTHER_TEXT);
  }

  private @Nullable Reference shared() {
    return named(Field.REPOST_OF, Field.REPOST_AUTHOR, Field.REPOST_TEXT);
  }

  /** What the relation's own columns say; else what the record's kind or a flag does. */
  private @Nullable Reference either(
      @Nullable Reference named, Field flag, Pattern kind, @Nullable Field text) {
    boolean flagged = Boolean.TRUE.equals(values.truth(flag));
    int place = place(kind);
    if (named != null || place < 0) {
      return named == null && flagged ? Reference.UNKNOWN : named;
    }
    values.take(flag, values.filled(Field.KIND).get(place));
    List<String> others = values.all(Field.OTHER);
    Identity other = Identity.read(place < others.size() ? others.get(place) : "");
    String handle = handle(Field.OTHER_AUTHOR).orElse(other.handle());
    return new Reference(other.id(), handle, text == null ? null : Prose.of(values, text, inTable));
  }

  private @Nullable Reference named(Field idField, Field authorField, @Nullable Field textField) {
    String id = null;
    String handle = handle(authorField).orElse(null);
    boolean found = false;
    for (Cell cell : values.filled(idField)) {
      Identity other = Identity.read(cell.text());
      if (NO_POST.matcher(cell.text()).matches() || (ownId != null && ownId.equals(other.id()))) {
        continue;
      }
      String typed = values.take(idField, cell);
      found = true;
      boolean isId = other.id() != null && other.id().matches(".*[0-9].*");
      id = id == null && isId ? other.id() : id;
      handle = other.handle() != null ? other.handle() : handle;
      if (handle == null && !isId) {
        handle = Handles.read(typed).filter(name -> !name.equalsIgnoreCase("true")).orElse(null);
      }
    }
    String text = textField == null ? null : Prose.of(values, textField, inTable);
    return found || handle != null || text != null ? new Reference(id, handle, text) : null;
  }

  /** Some tools list everyone in a thread, the author first. */
  private Optional<String> handle(Field field) {
    List<String> handles =
        values.all(field).stream()
            .filter(typed -> !NO_POST.matcher(typed).matches())
            .flatMap(typed -> Handles.read(typed).stream())
            .toList();
    return handles.stream()
        .filter(handle -> !handle.equalsIgnoreCase(ownHandle))
        .findFirst()
        .or(() -> handles.stream().findFirst());
  }

  private int place(Pattern kind) {
    for (int place = 0; place < kinds.size(); place++) {
      if (kind.matcher(kinds.get(place)).matches()) {
        return place;
      }
    }
    return -1;
  }
}
