package dev.xsr.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Engagement;
import dev.xsr.core.posts.Post;
import dev.xsr.core.posts.PostBuilder;
import dev.xsr.core.posts.Reference;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes posts of one file's rows or objects. Throws IllegalArgumentException for a bad one. */
final class FlatPosts {
  private static final Pattern LINK = Pattern.compile("https?://[^\\s,;|'\"\\]]++");
  private static final Pattern LANGUAGE = Pattern.compile("([a-z]{2,3})(?:[-_][a-z0-9]{2,8}){0,3}");
  private static final Pattern MEDIA = Pattern.compile("photo|video|animated_gif");
  private static final Pattern INLINE_QUOTE =
      Pattern.compile("(?s)« (\\w{1,50}): (.{0,25000}?) — (https?://\\S++) »");

  private final ReadOptions options;
  private final Authors authors;
  private final boolean inTable;

  /** {@code sample} gives the file's first records, should they be needed. */
  FlatPosts(ReadOptions options, boolean inTable, Supplier<List<Columns>> sample) {
    this.options = options;
    this.inTable = inTable;
    this.authors = new Authors(sample);
  }

  Entry entry(Values values) {
    Tool tool = values.columns().tool();
    String text = requireNonNullElse(Prose.of(values, Field.TEXT, inTable), "");
    Identity identity = Identity.of(values);
    Author author = authors.of(values, identity.handle());
    Relations relations = new Relations(values, identity.id(), author.username(), inTable);
    Reference repostOf = relations.repostOf();
    if (text.isBlank() && repostOf == null) {
      throw new IllegalArgumentException("the post has no text; fill it in, or remove the record");
    }
    Reference quoted = relations.quoted();
    Matcher inline = INLINE_QUOTE.matcher(text);
    if (tool.habits().contains(Tool.Habit.INLINES_QUOTES) && quoted != null && inline.find()) {
      quoted = new Reference(quoted.id(), inline.group(1), inline.group(2));
      text = text.substring(0, inline.start()) + inline.group(3) + text.substring(inline.end());
    }
    String label = values.label();
    // A label on a bare text is about its words, wherever they were first posted.
    if (repostOf == null && (label == null || identity.id() != null || author.username() != null)) {
      repostOf = repostByPrefix(text, values.report());
    }
    Instant postedAt = Times.of(values, identity.id(), options.dates());
    String id =
        identity.id() != null
            ? identity.id()
            : madeId(author.username() + "\n" + postedAt + "\n" + text);
    // A repost's own text is cut short, behind "RT @name:".
    PostBuilder post =
        Post.builder(id, repostOf != null && repostOf.text() != null ? repostOf.text() : text)
            .author(author)
            .postedAt(postedAt)
            .replyTo(relations.replyTo())
            .repostOf(repostOf)
            .quoted(repostOf == null ? quoted : null);
    Entry entry = new Entry(values.line(), withDetails(post, id, values).build(), label);
    if (tool.isKnown()) {
      values.report().summary().writtenBy(tool.name());
    }
    return entry;
  }

  /** A provider's post, with what it lacks taken from its id, its text and the keys beside it. */
  Post completed(Post post, Values values) {
    PostBuilder whole = post.toBuilder();
    if (post.author().username() == null && values.columns().has(Field.AUTHOR)) {
      whole.author(authors.of(values, null));
    }
    if (post.postedAt() == null) {
      whole.postedAt(Times.of(values, post.id(), options.dates()));
    }
    if (post.repostOf() == null) {
      whole.repostOf(repostByPrefix(post.text(), values.report()));
    }
    return whole.build();
  }

  static String madeId(String identity) {
    return Entry.MADE_ID
        + UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)).toString().replace("-", "");
  }

  private static @Nullable Reference repostByPrefix(String text, Report report) {
    Reference original = Relations.byPrefix(text).orElse(null);
    if (original != null) {
      report.summary().derived(Field.IS_REPOST, "'RT @name:' in the text");
    }
    return original;
  }

  private static PostBuilder withDetails(PostBuilder post, String id, Values values) {
    String firstVersion = idIn(values, Field.VERSIONS);
    return post.lang(language(values))
        .engagement(
            new Engagement(
                values.count(Field.LIKES),
                values.count(Field.REPOSTS),
                values.count(Field.REPLIES),
                values.count(Field.QUOTES)))
        .links(found(LINK, values.all(Field.LINKS)))
        .media(found(MEDIA, values.all(Field.MEDIA)))
        .conversationId(idIn(values, Field.CONVERSATION))
        .editOf(id.equals(firstVersion) ? null : firstVersion)
        .upstream(values.all(Field.RULE).stream().distinct().toList());
  }

  private static @Nullable String idIn(Values values, Field field) {
    return values.all(field).stream()
        .limit(1)
        .filter(typed -> !Identity.isRounded(typed))
        .map(typed -> Identity.read(typed).id())
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private static List<String> found(Pattern pattern, List<String> cells) {
    return cells.stream()
        .flatMap(cell -> pattern.matcher(cell).results())
        .map(MatchResult::group)
        .distinct()
        .toList();
  }

  private static @Nullable String language(Values values) {
    String typed = values.first(Field.LANG);
    if (typed == null) {
      return null;
    }
    Matcher tag = LANGUAGE.matcher(typed.toLowerCase(Locale.ROOT));
    if (tag.matches()) {
      // Rules tell the two written forms of Chinese apart.
      return tag.group(1).equals("zh") ? typed : tag.group(1);
    }
    values.unread(Field.LANG, typed, "a code such as en");
    return null;
  }
}
