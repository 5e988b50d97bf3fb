package dev.xsr.core.reading;

import dev.xsr.core.Internal;
import dev.xsr.core.text.Span;
import dev.xsr.core.text.Text;
import dev.xsr.core.text.Token;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.List;

/**
 * A post as the encoder gets it: without links, and with stand-ins for handles and names, so that a
 * brand called Crashpad is no complaint.
 *
 * @param subject which characters of the text name what the post is about
 */
@Internal
public record Input(String text, BitSet subject) {
  private static final String HANDLE = "@user";
  private static final String NAME = "acme";
  private static final String TONELESS = "thing";

  /** More than the encoder reads, so that a very long post costs no more than a long one. */
  private static final int MOST_TOKENS = 100;

  /** In a longer post, reading starts this many tokens before the subject. */
  private static final int LEAD_IN = 40;

  /**
   * Rewrites {@code text}.
   *
   * @param names where it names the brand or a competitor
   * @param toneless words that the customer says carry no tone
   */
  public static Input of(Text text, List<Span> subjects, List<Span> names, List<Span> toneless) {
    int size = text.tokens().size();
    int first = subjects.stream().mapToInt(Span::from).min().orElse(0);
    int from = size > MOST_TOKENS ? Math.max(0, first - LEAD_IN) : 0;
    int to = Math.min(size, from + MOST_TOKENS);
    StringBuilder written = new StringBuilder();
    BitSet subject = new BitSet();
    String last = "";
    for (int i = from; i < to; i++) {
      String standIn = standIn(text.tokens().get(i), covers(names, i), covers(toneless, i));
      // A name of several words, or a row of handles, has one stand-in.
      if (standIn.isEmpty() || !standIn.equals(last) || !text.gapBefore(i).isBlank()) {
        written.append(text.gapBefore(i)).append(standIn.isEmpty() ? own(text, i) : standIn);
      }
      if (covers(subjects, i)) {
        int length = standIn.isEmpty() ? own(text, i).length() : standIn.length();
        subject.set(written.length() - length, written.length());
      }
      last = standIn;
    }
    return new Input(written.append(text.gapBefore(to)).toString(), subject);
  }

  static boolean covers(List<Span> spans, int token) {
    return spans.stream().anyMatch(span -> span.from() <= token && token < span.to());
  }

  private static String standIn(Token token, boolean name, boolean toneless) {
    if (token.kind() == Token.Kind.MENTION) {
      return HANDLE;
    }
    return name ? NAME : toneless ? TONELESS : "";
  }

  private static String own(Text text, int index) {
    Token token = text.tokens().get(index);
    return token.kind() == Token.Kind.LINK
        ? ""
        : Normalizer.normalize(
            text.source().substring(token.start(), token.end()), Normalizer.Form.NFKC);
  }
}
