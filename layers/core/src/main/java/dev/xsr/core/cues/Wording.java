package dev.xsr.core.cues;

import dev.xsr.core.text.Letters;
import dev.xsr.core.text.Span;
import dev.xsr.core.text.Text;
import dev.xsr.core.text.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A text as cues see it: standard spellings, punctuation as words, and placeholders such as {@code
 * <user>} and {@code <num>} for what varies.
 */
final class Wording {
  /** Tokens that cues see as one placeholder, so that a brand called Crashpad is no complaint. */
  record Mask(Span span, String placeholder) {}

  private record Word(String word, int start, int end, boolean opens) {}

  private static final Set<String> OPENERS = Vocabulary.expand("{opener}");
  private static final Set<String> NEGATORS = Vocabulary.expand("{negator}");
  private static final Set<String> FILLERS = Vocabulary.expand("{filler}");
  private static final Set<String> TAKE_IS = Vocabulary.expand("{takes-is}");
  private static final Map<String, String> CONTRACTED =
      Map.of("m", "am", "re", "are", "ve", "have", "ll", "will", "d", "would");
  private static final int NEGATION_REACH = 5;
  private static final int LONGEST_WORD = 40;
  private static final int LONGEST_QUOTE = 80;
  private static final Pattern HUMPS =
      Pattern.compile("(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|_");
  private static final Pattern STRETCH = Pattern.compile("([a-z])\\1\\1+");
  private static final Pattern NUMBER = Pattern.compile("(\\d+)([a-z]*)");
  private static final Pattern QUOTED_QUESTION = Pattern.compile("\\?[\"”'’]");
  private static final Pattern FROWN = Pattern.compile("[:=]['-]?[(/\\\\]|-_-|>\\.<");
  private static final Pattern SMILE = Pattern.compile("[:;=]-?\\)");

  private final Text text;
  private final List<Word> words = new ArrayList<>();
  private boolean opening = true;

  Wording(Text text, List<Mask> masks) {
    this.text = text;
    Map<Integer, Mask> byStart = new HashMap<>();
    masks.forEach(mask -> byStart.putIfAbsent(mask.span().from(), mask));
    List<Token> tokens = text.tokens();
    add("<start>", 0, 0);
    int i = 0;
    while (i < tokens.size()) {
      String gap = addPunctuation(i);
      Mask mask = byStart.get(i);
      if (mask == null) {
        addToken(tokens.get(i++), gap);
      } else {
        add(mask.placeholder(), tokens.get(i).start(), tokens.get(mask.span().to() - 1).end());
        i = mask.span().to();
      }
    }
    addPunctuation(tokens.size());
    int end = words.get(size() - 1).end();
    if (!endsSentence(size() - 1)) {
      add(".", end, end);
    }
    add("<end>", end, end);
  }

  int size() {
    return words.size();
  }

  String word(int index) {
    return words.get(index).word();
  }

  /** Whether only greetings and handles stand before this word in its clause. */
  boolean opens(int index) {
    return words.get(index).opens();
  }

  boolean endsSentence(int index) {
    String word = word(index);
    return word.equals(".") || word.equals("?") || word.equals("!");
  }

  /** Where the negation of the word at {@code index} starts, or {@code index} if it has none. */
  int negation(int index) {
    for (int i = index - 1; i >= Math.max(0, index - NEGATION_REACH); i--) {
      if (NEGATORS.contains(word(i))) {
        return word(i - 1).equals("why") ? index : i; // "Why not try" denies nothing.
      }
      if (!FILLERS.contains(word(i))) {
        break;
      }
    }
    return index;
  }

  /** The words from {@code from} up to {@code to} as the author wrote them, on one short line. */
  String quote(int from, int to) {
    int start = words.get(from).start();
    int end = Math.max(start, words.get(to - 1).end());
    String quote = text.source().substring(start, end).strip().replaceAll("\\s+", " ");
    return quote.codePointCount(0, quote.length()) <= LONGEST_QUOTE
        ? quote
        : quote.substring(0, quote.offsetByCodePoints(0, LONGEST_QUOTE)) + "…";
  }

  private String addPunctuation(int token) {
    String gap = text.gapBefore(token);
    if (gap.isEmpty() || gap.equals(" ")) {
      return gap;
    }
    int start = token == 0 ? 0 : text.tokens().get(token - 1).end();
    int end = start + gap.length();
    if (gap.length() > 1 && FROWN.matcher(gap).find()) {
      add("☹", start, end);
    } else if (SMILE.matcher(gap).find()) {
      add("🙂", start, end);
    }
    if (hasAny(gap, "%")) {
      add("percent", start, end);
    }
    if (hasAny(gap, "?？⁉") && !QUOTED_QUESTION.matcher(gap).find()) {
      add("?", start, end);
    } else if (hasAny(gap, "!！‼")) {
      add("!", start, end);
    } else if (hasAny(gap, "\n") || text.breaksBefore(token)) {
      add(".", start, end);
    } else if (hasAny(gap, "—–") || (gap.length() > 1 && hasAny(gap, ",;:(-|"))) {
      add(",", start, end);
    } else if (hasAny(gap, "&")) {
      add("and", start, end);
    }
    return gap;
  }

  private void addToken(Token token, String gap) {
    switch (token.kind()) {
      case MENTION -> add("<user>", token.start(), token.end());
      case LINK -> add("<link>", token.start(), token.end());
      case EMAIL -> add("<email>", token.start(), token.end());
      case CASHTAG -> add("<cashtag>", token.start(), token.end());
      case EMOJI -> add(token.word(), token.start(), token.end());
      case HASHTAG -> {
        String tag = text.source().substring(token.start(), token.end()).replace("#", "");
        HUMPS.splitAsStream(tag).forEach(part -> addWord(Letters.fold(part), token, ""));
      }
      case WORD -> addWord(token.word(), token, gap);
    }
  }

  private void addWord(String word, Token token, String gap) {
    if (word.isEmpty()) {
      return;
    }
    String spelled = word;
    if (gap.length() == 1 && Letters.isApostrophe(gap.charAt(0))) {
      boolean is = word.equals("s") && TAKE_IS.contains(word(size() - 1));
      spelled = is ? "is" : CONTRACTED.getOrDefault(word, word);
    } else if (Character.isDigit(word.charAt(0)) && word.length() <= LONGEST_WORD) {
      Matcher number = NUMBER.matcher(word);
      if (number.matches()) {
        addNumber(number.group(2), token, gap);
        return;
      }
    } else if (word.length() <= LONGEST_WORD && isStretched(word)) {
      spelled = STRETCH.matcher(word).replaceAll("$1$1");
    }
    Vocabulary.standard(spelled).forEach(part -> add(part, token.start(), token.end()));
  }

  private void addNumber(String unit, Token token, String gap) {
    if (unit.matches("st|nd|rd|th")) {
      add("<nth>", token.start(), token.end());
      return;
    }
    if (gap.matches("[.,:]") && word(size() - 1).matches("<num>|<money>")) {
      Word whole = words.remove(size() - 1);
      add(whole.word(), whole.start(), token.end());
    } else if (!gap.isEmpty() && "$£€₹".indexOf(gap.charAt(gap.length() - 1)) >= 0) {
      add("<money>", token.start() - 1, token.end());
    } else {
      add("<num>", token.start(), token.end());
    }
    addWord(unit, token, "");
  }

  private void add(String word, int start, int end) {
    words.add(new Word(word, start, end, opening));
    opening = endsSentence(size() - 1) || word.equals(",") || (opening && OPENERS.contains(word));
  }

  private static boolean isStretched(String word) {
    for (int i = 2; i < word.length(); i++) {
      if (word.charAt(i) == word.charAt(i - 1) && word.charAt(i) == word.charAt(i - 2)) {
        return true;
      }
    }
    return false;
  }

  private static boolean hasAny(String gap, String signs) {
    return gap.chars().anyMatch(c -> signs.indexOf(c) >= 0);
  }
}
