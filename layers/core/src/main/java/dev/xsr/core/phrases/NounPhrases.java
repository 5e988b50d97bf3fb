package dev.xsr.core.phrases;

import dev.xsr.core.phrases.Lexicon.Role;
import dev.xsr.core.posts.Post;
import dev.xsr.core.text.English;
import dev.xsr.core.text.Text;
import dev.xsr.core.text.Token;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the phrases of a post that could be a topic: up to three words in a row that end in a noun.
 */
final class NounPhrases {
  private static final int MAX_WORDS = 3;
  private static final int MAX_LENGTH = 40;
  private static final int MAX_PER_POST = 200;

  private NounPhrases() {}

  /** Each once, in the form in which it first stands. Only hashtags, unless it is English. */
  static Collection<String> of(Post post) {
    Text text = Text.of(post.text());
    boolean english = English.is(post.lang(), text);
    List<String> words = text.words();
    List<Role> roles = text.tokens().stream().map(token -> role(token, english)).toList();
    Map<String, String> found = new LinkedHashMap<>();
    for (int last = 0; last < words.size() && found.size() < MAX_PER_POST; last++) {
      if (!canEnd(roles, last)) {
        continue;
      }
      for (int first = last; first > last - MAX_WORDS; first--) {
        if (first < last && !leadsInto(text, roles, first)) {
          break;
        }
        String phrase = String.join(" ", words.subList(first, last + 1));
        if ((first < last || roles.get(last) == Role.NOUN) && phrase.length() <= MAX_LENGTH) {
          found.putIfAbsent(Lexicon.stem(phrase), phrase);
        }
      }
    }
    return found.values();
  }

  private static Role role(Token token, boolean english) {
    return token.kind() == Token.Kind.HASHTAG || (english && token.kind() == Token.Kind.WORD)
        ? Lexicon.role(token.word())
        : Role.NONE;
  }

  private static boolean canEnd(List<Role> roles, int index) {
    return switch (roles.get(index)) {
      case NOUN, VAGUE -> true;
      case VERSION -> index > 0 && roles.get(index - 1) == Role.NOUN;
      case MODIFIER, NONE -> false;
    };
  }

  /** Whether the word at {@code index} can stand in one phrase with the next. */
  private static boolean leadsInto(Text text, List<Role> roles, int index) {
    if (index < 0 || roles.get(index) == Role.NONE || roles.get(index) == Role.VERSION) {
      return false;
    }
    String gap = text.gapBefore(index + 1);
    // A noun before a modifier is a subject and its verb, and a row of hashtags is a list.
    return (gap.equals(" ") || gap.equals("-"))
        && (roles.get(index) == Role.MODIFIER || roles.get(index + 1) != Role.MODIFIER)
        && text.tokens().get(index + 1).kind() != Token.Kind.HASHTAG;
  }
}
