package dev.xsr.core.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A text and its tokens.
 *
 * @param tags its mentions, hashtags and cashtags, folded and with their signs
 * @param links the addresses written in it
 */
public record Text(String source, List<Token> tokens, List<String> tags, List<String> links) {
  private static final int LONGEST_QUOTE = 200;
  private static final Pattern SCHEME = Pattern.compile("(?i)^https?://");
  private static final Set<String> ABBREVIATIONS = Set.of("dr", "mr", "mrs", "ms", "st", "vs");

  /** Splits what a person wrote. */
  public static Text of(String source) {
    return new Tokenizer(source).prose();
  }

  /** Splits an address into its words. X's own short links say nothing, and have none. */
  public static Text ofLink(String link) {
    String address = SCHEME.matcher(link).replaceFirst("");
    return new Tokenizer(address.startsWith("t.co/") ? "" : decoded(address)).address();
  }

  private static String decoded(String address) {
    try {
      return URLDecoder.decode(address, UTF_8);
    } catch (IllegalArgumentException strayPercentSign) {
      return address;
    }
  }

  /** The folded words of the tokens. */
  public List<String> words() {
    return tokens.stream().map(Token::word).toList();
  }

  /** The tokens of {@code span} as they stand in the text, up to 200 characters of them. */
  public String quote(Span span) {
    int start = tokens.get(span.from()).start();
    int end = Math.min(tokens.get(span.to() - 1).end(), start + LONGEST_QUOTE);
    return source.substring(
        start, Character.isHighSurrogate(source.charAt(end - 1)) ? end - 1 : end);
  }

  /** The spaces and punctuation before token {@code index}, or after the last token. */
  public String gapBefore(int index) {
    return source.substring(
        index == 0 ? 0 : tokens.get(index - 1).end(),
        index == tokens.size() ? source.length() : tokens.get(index).start());
  }

  /** Whether a sentence ends just before token {@code index}. */
  public boolean breaksBefore(int index) {
    String gap = gapBefore(index);
    String before = index == 0 ? "" : tokens.get(index - 1).word();
    boolean abbreviated =
        (before.length() == 1 && Character.isLetter(before.charAt(0)))
            || ABBREVIATIONS.contains(before);
    for (int i = 0; i < gap.length(); i++) {
      char c = Letters.narrow(gap.charAt(i));
      if ("?!…。".indexOf(c) >= 0 || (c == '.' && gap.length() > 1 && !abbreviated)) {
        return true;
      }
    }
    return false;
  }
}
