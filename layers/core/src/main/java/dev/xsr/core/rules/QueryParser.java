package dev.xsr.core.rules;

import dev.xsr.core.text.Text;
import dev.xsr.core.text.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Parses one rule by recursive descent, never going back.
 *
 * <pre>
 * any    = all { "OR" all }
 * all    = clause { ["AND"] clause }
 * clause = ["-"] ( "(" any ")" | phrase ["~" digit] | name ":" value | keyword )
 * </pre>
 */
final class QueryParser {
  /** The longest rule, in UTF-16 units: twice the 2,048 characters of X's largest plan. */
  static final int MAX_LENGTH = 4096;

  static final int MAX_DEPTH = 32;

  private static final String QUOTES = "\"“”„";

  private final CharSequence rule;
  private boolean needsAnchor = true;
  private int at;

  QueryParser(CharSequence rule) {
    this.rule = rule;
  }

  Query parseSearch() {
    needsAnchor = false;
    return parse();
  }

  Query parse() {
    return clauses().query();
  }

  Clause clauses() {
    if (rule.length() > MAX_LENGTH) {
      throw error(MAX_LENGTH, "a rule may have at most " + MAX_LENGTH + " characters");
    }
    if (!skipSpaces()) {
      throw error(0, "the query is empty");
    }
    Clause whole = any(0);
    if (skipSpaces()) {
      throw error(at, "this ) closes nothing");
    }
    return whole;
  }

  private Clause any(int depth) {
    List<Clause> parts = new ArrayList<>();
    do {
      skipSpaces();
      int start = at;
      Clause part = all(depth);
      if (needsAnchor && depth == 0 && Anchors.of(part.query()).isEmpty()) {
        throw error(
            start,
            "negations, is:, has: and lang: cannot stand alone; add a keyword, phrase or account"
                + " that every match must have");
      }
      parts.add(part);
    } while (take("OR"));
    return parts.size() == 1 ? parts.get(0) : new Clause.Any(List.copyOf(parts));
  }

  private Clause all(int depth) {
    List<Clause> parts = new ArrayList<>();
    do {
      parts.add(clause(depth));
    } while (take("AND") || (skipSpaces() && peek() != ')' && !sees("OR")));
    return parts.size() == 1 ? parts.get(0) : new Clause.All(List.copyOf(parts));
  }

  private Clause clause(int depth) {
    if (!skipSpaces() || peek() != '-') {
      return positive(depth);
    }
    at++;
    if (isSpace(peek()) || peek() == '-') {
      throw error(at - 1, "a - must stand directly before what it negates");
    }
    return new Clause.Not(positive(depth));
  }

  private Clause positive(int depth) {
    if (at >= rule.length()) {
      throw error(at, "the rule ends where a keyword should follow");
    }
    if (peek() == ')' || sees("OR") || sees("AND")) {
      throw error(at, "expected a keyword before " + (peek() == ')' ? ")" : bare()));
    }
    return peek() == '(' ? group(depth) : isQuote(peek()) ? phrase() : term();
  }

  private Clause group(int depth) {
    int open = at++;
    if (depth == MAX_DEPTH) {
      throw error(open, "groups may be nested at most " + MAX_DEPTH + " deep");
    }
    Clause inner = any(depth + 1);
    if (!skipSpaces()) {
      throw error(open, "this ( is never closed");
    }
    at++;
    return inner;
  }

  private Clause phrase() {
    int start = at;
    Text text = Text.of(quoted());
    int slack = 0;
    if (peek() == '~') {
      int tilde = at++;
      String distance = bare();
      if (!distance.matches("\\d") || Integer.parseInt(distance) > Sequences.MAX_SLACK) {
        throw error(tilde, "~ needs a distance from 0 to " + Sequences.MAX_SLACK);
      }
      slack = Integer.parseInt(distance);
    }
    return new Clause.Words(text, true, slack, words(text, slack, start));
  }

  private Clause term() {
    int start = at;
    String term = bare();
    int colon = term.indexOf(':');
    if (colon > 0 && term.substring(0, colon).matches("[A-Za-z_]+")) {
      String value =
          colon == term.length() - 1 && isQuote(peek()) ? quoted() : term.substring(colon + 1);
      return operator(term.substring(0, colon).toLowerCase(Locale.ROOT), value, start);
    }
    if (term.equals("or") || term.equals("and")) {
      throw error(
          start,
          "write " + term.toUpperCase(Locale.ROOT) + " in capitals, or put the word in quotes");
    }
    if (term.equals("NOT")) {
      throw error(start, "write - instead of NOT, as in -recipe");
    }
    if (term.contains("*")) {
      throw error(start + term.indexOf('*'), "there are no wildcards; join the words with OR");
    }
    Text text = Text.of(term);
    return new Clause.Words(text, false, 0, words(text, 0, start));
  }

  private Clause operator(String name, String value, int start) {
    if (Operators.NULLCAST.equalsIgnoreCase(name + ":" + value)
        && (start == 0 || charAt(start - 1) != '-')) {
      throw error(start, "the operator is:nullcast can only be negated, as -is:nullcast");
    }
    try {
      return new Clause.Operator(name, value, Operators.of(name, value));
    } catch (IllegalArgumentException e) {
      throw error(start, String.valueOf(e.getMessage()));
    }
  }

  /** Text is matched as the tokens that it has in a post, so "coca-cola" is a phrase. */
  private Query words(Text text, int slack, int start) {
    List<Token> tokens = text.tokens();
    if (tokens.isEmpty()) {
      throw error(start, "there is no word or emoji here to match");
    }
    if (tokens.size() == 1 && tokens.get(0).kind() == Token.Kind.LINK) {
      List<String> address = Text.ofLink(tokens.get(0).word()).words();
      if (!address.isEmpty()) {
        return new Query.Url(address);
      }
    }
    List<Query> parts = new ArrayList<>();
    text.tags().forEach(tag -> parts.add(new Query.Key(tag)));
    if (parts.size() != 1
        || tokens.stream().anyMatch(t -> t.kind() != tokens.get(0).kind())
        || tokens.get(0).kind() == Token.Kind.WORD) {
      parts.add(
          tokens.size() == 1
              ? new Query.Key(tokens.get(0).word())
              : new Query.Phrase(text.words(), slack));
    }
    return parts.size() == 1 ? parts.get(0) : new Query.And(List.copyOf(parts));
  }

  private String quoted() {
    int open = at++;
    StringBuilder content = new StringBuilder();
    while (at < rule.length()) {
      char c = rule.charAt(at++);
      if (isQuote(c)) {
        return content.toString();
      }
      content.append(c == '\\' && isQuote(peek()) ? rule.charAt(at++) : c);
    }
    throw error(open, "this quote is never closed");
  }

  private String bare() {
    int start = at;
    while (!endsWord(peek())) {
      at++;
    }
    return rule.subSequence(start, at).toString();
  }

  private boolean take(String keyword) {
    boolean seen = skipSpaces() && sees(keyword);
    at += seen ? keyword.length() : 0;
    return seen;
  }

  private boolean sees(String keyword) {
    for (int i = 0; i < keyword.length(); i++) {
      if (charAt(at + i) != keyword.charAt(i)) {
        return false;
      }
    }
    return endsWord(charAt(at + keyword.length()));
  }

  /** Moves past spaces, and returns whether anything follows them. */
  private boolean skipSpaces() {
    while (at < rule.length() && isSpace(peek())) {
      at++;
    }
    return at < rule.length();
  }

  private char peek() {
    return charAt(at);
  }

  private char charAt(int index) {
    return index < rule.length() ? rule.charAt(index) : ' ';
  }

  private static boolean endsWord(char c) {
    return isSpace(c) || c == '(' || c == ')' || isQuote(c);
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  private static boolean isQuote(char c) {
    return QUOTES.indexOf(c) >= 0;
  }

  private RuleSyntaxException error(int index, String problem) {
    return new RuleSyntaxException(Character.codePointCount(rule, 0, index) + 1, problem);
  }
}
