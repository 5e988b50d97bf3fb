package dev.xsr.core.text;

import dev.xsr.core.text.Token.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Splits one text, reading each character a bounded number of times.
 *
 * <p>Words end at punctuation, symbols and spaces, so a possessive is the name and then {@code s};
 * only "n't" stays on its word. In scripts written without spaces each character is a token, which
 * makes a name there a phrase. A handle, a link and an e-mail address are one token each.
 */
final class Tokenizer {
  private final CharSequence text;
  private final Entities entities;
  private final List<Token> tokens = new ArrayList<>();
  private final List<String> tags = new ArrayList<>();
  private final List<String> links = new ArrayList<>();
  private int at;
  private int hostsSeenTo;

  Tokenizer(CharSequence text) {
    this.text = text;
    this.entities = new Entities(text);
  }

  Text prose() {
    while (at < text.length()) {
      boolean taken =
          switch (entities.at(at)) {
            case '@' -> email() || tag('@', Kind.MENTION, entities.mentionEnd(at));
            case '$' -> tag('$', Kind.CASHTAG, entities.cashtagEnd(at));
            case '#' -> hashtag();
            default -> link();
          };
      if (!taken) {
        plain();
      }
    }
    return result();
  }

  Text address() {
    while (at < text.length()) {
      plain();
    }
    return result();
  }

  private Text result() {
    return new Text(
        text.toString(),
        Collections.unmodifiableList(tokens),
        Collections.unmodifiableList(tags),
        Collections.unmodifiableList(links));
  }

  private void plain() {
    int c = entities.codePoint(at);
    if (Letters.isAlphanumeric(c)) {
      word();
    } else if (Letters.isEmoji(c)) {
      emoji(c);
    } else {
      at += Character.charCount(c);
    }
  }

  private void word() {
    int end = wordEnd(at, false);
    String word = folded(at, end);
    if (word.endsWith("n")
        && Letters.isApostrophe(entities.at(end))
        && Character.toLowerCase(entities.at(end + 1)) == 't'
        && !Letters.isSpaced(entities.codePoint(end + 2))) {
      add(word + "t", Kind.WORD, at, end + 2);
    } else {
      add(word, Kind.WORD, at, end);
    }
  }

  private int wordEnd(int start, boolean overUnderscores) {
    int first = entities.codePoint(start);
    boolean runsOn = !Letters.isUnspaced(first);
    int end = start + Character.charCount(first);
    for (int c = entities.codePoint(end);
        Letters.isAttached(c) || (runsOn && (Letters.isSpaced(c) || (overUnderscores && c == '_')));
        c = entities.codePoint(end)) {
      end += Character.charCount(c);
    }
    return end;
  }

  private void emoji(int first) {
    int end = at + Character.charCount(first);
    if (Letters.isFlagHalf(first) && Letters.isFlagHalf(entities.codePoint(end))) {
      end += 2;
    }
    // A keycap is not the number on it.
    String emoji = text.subSequence(at, end) + (Character.isDigit(text.charAt(at)) ? "\u20E3" : "");
    for (int c = entities.codePoint(end);
        Letters.isAttached(c) || Letters.isSkinTone(c);
        c = entities.codePoint(end)) {
      end += Character.charCount(c);
    }
    add(emoji, Kind.EMOJI, at, end);
  }

  private boolean tag(char sign, Kind kind, int end) {
    if (end == at) {
      return false;
    }
    String word = folded(at + 1, end);
    tags.add(sign + word);
    add(word, kind, at, end);
    return true;
  }

  private boolean hashtag() {
    int end = entities.hashtagEnd(at);
    if (end == at) {
      return false;
    }
    tags.add("#" + folded(at + 1, end));
    for (int from = at + 1; from < end; from = at) {
      int to = wordEnd(from, true);
      add(folded(from, to), Kind.HASHTAG, at, to);
    }
    return true;
  }

  private boolean link() {
    if (!Letters.isAsciiAlphanumeric(entities.at(at))) {
      return false;
    }
    int end = entities.linkEnd(at);
    if (end > at) {
      String link = text.subSequence(at, end).toString();
      links.add(link);
      add(link, Kind.LINK, at, end);
      return true;
    }
    // "Monday.com" is a link and a name at once, so its words stay in the sentence.
    if (at >= hostsSeenTo) {
      int hostEnd = entities.hostEnd(at);
      end = entities.bareLinkEnd(at, hostEnd);
      if (end > at) {
        links.add(text.subSequence(at, end).toString());
      }
      hostsSeenTo = Math.max(hostEnd, end);
    }
    return false;
  }

  /** At an {@code @}: takes back the words before it if they start an e-mail address. */
  private boolean email() {
    if (entities.at(at - 1) == '.' || !isInMailbox(entities.at(at - 1))) {
      return false;
    }
    int end = entities.hostEnd(at + 1);
    if (entities.ending(at + 1, end).isEmpty()) {
      return false;
    }
    int mailbox = at;
    while (isInMailbox(entities.at(mailbox - 1))) {
      mailbox--;
    }
    int start = at;
    while (!tokens.isEmpty()) {
      Token last = tokens.get(tokens.size() - 1);
      if (last.kind() != Kind.WORD || last.start() < mailbox) {
        break;
      }
      start = tokens.remove(tokens.size() - 1).start();
    }
    add(folded(start, end), Kind.EMAIL, start, end);
    return true;
  }

  private static boolean isInMailbox(char c) {
    return Letters.isSpaced(c) || "._+-".indexOf(c) >= 0 || (c >= 0x300 && c <= 0x36F);
  }

  private String folded(int start, int end) {
    return Letters.fold(text.subSequence(start, end).toString());
  }

  private void add(String word, Kind kind, int start, int end) {
    tokens.add(new Token(word, kind, start, end));
    at = end;
  }
}
