package dev.xsr.cli.files;

import dev.xsr.core.spelling.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What a column or a JSON key can hold. {@code tools.txt} lists the names that each goes by. */
enum Field {
  TEXT(Aspect.TEXT),
  ID(Aspect.ID),
  /** The post's own address. */
  URL(Aspect.ADDRESS),
  AUTHOR(Aspect.AUTHOR),
  AUTHOR_ID(Aspect.AUTHOR_ID),
  AUTHOR_NAME(Aspect.AUTHOR_NAME),
  FOLLOWERS(Aspect.FOLLOWERS),
  VERIFIED(Aspect.VERIFIED),
  DATE(Aspect.DATE),
  /** The time of day, where the date has none. */
  TIME(Aspect.DATE),
  ZONE(Aspect.DATE),
  LANG(Aspect.LANG),
  LIKES(Aspect.COUNTS),
  REPOSTS(Aspect.COUNTS),
  REPLIES(Aspect.COUNTS),
  QUOTES(Aspect.COUNTS),
  LINKS(Aspect.LINKS),
  MEDIA(Aspect.MEDIA),
  CONVERSATION(Aspect.CONVERSATION),
  /** The ids of an edited post's versions, oldest first. */
  VERSIONS(Aspect.VERSIONS),
  /**
   * A word such as "retweet", which says what the post that {@link #OTHER} names is to this one.
   */
  KIND(Aspect.KIND),
  OTHER(Aspect.KIND),
  OTHER_AUTHOR(Aspect.KIND),
  OTHER_TEXT(Aspect.KIND),
  REPLY_TO(Aspect.REPLY),
  REPLY_AUTHOR(Aspect.REPLY),
  IS_REPLY(Aspect.REPLY),
  REPOST_OF(Aspect.REPOST),
  REPOST_AUTHOR(Aspect.REPOST),
  REPOST_TEXT(Aspect.REPOST),
  IS_REPOST(Aspect.REPOST),
  QUOTED(Aspect.QUOTE),
  QUOTED_AUTHOR(Aspect.QUOTE),
  QUOTED_TEXT(Aspect.QUOTE),
  IS_QUOTE(Aspect.QUOTE),
  RULE(Aspect.RULE),
  LABEL(Aspect.LABEL);

  /** Fields as a person is told of them. */
  enum Aspect {
    TEXT,
    ID,
    AUTHOR,
    FOLLOWERS,
    DATE,
    COUNTS,
    LINKS,
    REPLY,
    REPOST,
    QUOTE,
    ADDRESS,
    KIND,
    AUTHOR_ID,
    AUTHOR_NAME,
    VERIFIED,
    LANG,
    MEDIA,
    CONVERSATION,
    VERSIONS,
    RULE,
    LABEL;

    /** Whether decisions suffer without it, so that its absence is worth a word. */
    boolean isMissed() {
      return compareTo(QUOTE) <= 0;
    }
  }

  private final Aspect aspect;

  Field(Aspect aspect) {
    this.aspect = aspect;
  }

  Aspect aspect() {
    return aspect;
  }

  /** Its name in {@code --column} and in the table of tools. */
  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The field called {@code label}, or IllegalArgumentException. */
  static Field named(String label) {
    List<String> labels = Stream.of(values()).map(Field::label).toList();
    return values()[labels.indexOf(Spelling.choose("--column field", label, labels))];
  }
}
