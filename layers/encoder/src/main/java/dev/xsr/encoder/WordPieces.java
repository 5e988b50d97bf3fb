package dev.xsr.encoder;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** BERT's uncased WordPiece, which also keeps where each piece came from. Thread-safe. */
public final class WordPieces {
  /**
   * One unit of the model's input.
   *
   * @param word where its word starts in the text; -1 for the marks at either end
   */
  public record Piece(int id, int word) {}

  /** A longer text is cut here. That holds nearly every post of 280 characters whole. */
  public static final int MOST = 96;

  private static final int UNKNOWN = 100;
  private static final Piece START = new Piece(101, -1);
  private static final Piece END = new Piece(102, -1);
  private static final int LONGEST_WORD = 100;
  private static final String ALONE = "\\p{Punct}\\p{P}\\p{IsHan}";
  private static final Pattern WORD = Pattern.compile("[" + ALONE + "]|[^\\s\\p{Z}" + ALONE + "]+");
  private static final Pattern DROPPED = Pattern.compile("[\\p{Mn}\\p{C}\\uFFFD]");

  private final Map<String, Integer> ids = new HashMap<>();

  WordPieces(byte[] tokenizerJson) throws IOException {
    new ObjectMapper()
        .readTree(tokenizerJson)
        .at("/model/vocab")
        .properties()
        .forEach(entry -> ids.put(entry.getKey(), entry.getValue().asInt()));
  }

  /** The pieces of {@code text}, between the two marks. */
  public List<Piece> of(String text) {
    List<Piece> pieces = new ArrayList<>(List.of(START));
    Matcher words = WORD.matcher(text);
    while (pieces.size() < MOST && words.find()) {
      split(folded(words.group())).forEach(id -> pieces.add(new Piece(id, words.start())));
    }
    pieces.subList(Math.min(pieces.size(), MOST - 1), pieces.size()).clear();
    pieces.add(END);
    return pieces;
  }

  /** Whether the vocabulary, which is English, holds this word whole. */
  public boolean knows(String word) {
    return ids.containsKey(word);
  }

  private static String folded(String word) {
    String lower = word.toLowerCase(Locale.ROOT);
    return DROPPED.matcher(Normalizer.normalize(lower, Normalizer.Form.NFD)).replaceAll("");
  }

  /** Takes the longest known piece again and again. One unknown part makes the word unknown. */
  private List<Integer> split(String word) {
    if (word.length() > LONGEST_WORD) {
      return List.of(UNKNOWN);
    }
    List<Integer> found = new ArrayList<>();
    int start = 0;
    int end = word.length();
    while (start < end) {
      Integer id = ids.get((start == 0 ? "" : "##") + word.substring(start, end));
      if (id == null) {
        end--;
      } else {
        found.add(id);
        start = end;
        end = word.length();
      }
    }
    return start == word.length() ? found : List.of(UNKNOWN);
  }
}
