package dev.xsr.benchmarks.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.core.classify.Classifier;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.events.Match;
import dev.xsr.core.json.Json;
import dev.xsr.core.phrases.PhraseCounts;
import dev.xsr.core.phrases.Topic;
import dev.xsr.core.phrases.Topics;
import dev.xsr.core.posts.Post;
import dev.xsr.encoder.Encoder;
import dev.xsr.encoder.WordPieces;
import java.util.List;

/**
 * Any words become pieces that the encoder can take, and phrases that can be stored and that find
 * their post again.
 */
public final class TextFuzzer {
  private static final WordPieces PIECES = new Encoder().pieces();
  private static final Customer CUSTOMER =
      CustomerFile.parse("{id: fuzz, brand: {terms: [Kettlebyte]}, reading: cues}").customer();
  private static final Classifier CLASSIFIER = Classifier.of(CUSTOMER);

  private TextFuzzer() {}

  /** Loads the word lists before the first input's time limit starts. */
  public static void fuzzerInitialize() {
    fuzzerTestOneInput("Kettlebyte has a new invoice page".getBytes(UTF_8));
  }

  public static void fuzzerTestOneInput(byte[] input) {
    String text = new String(input, UTF_8);
    checkPieces(text);
    Post post = Post.builder("1", text).build();
    checkPhrases(Match.of(post, CLASSIFIER.classify(post), null));
  }

  private static void checkPieces(String text) {
    List<WordPieces.Piece> pieces = PIECES.of(text);
    if (pieces.size() < 2 || pieces.size() > WordPieces.MOST) {
      throw new AssertionError("there are " + pieces.size() + " pieces");
    }
    int last = 0;
    for (WordPieces.Piece piece : pieces.subList(1, pieces.size() - 1)) {
      if (piece.word() < last || piece.word() >= text.length()) {
        throw new AssertionError(piece + " is out of its place");
      }
      last = piece.word();
    }
  }

  private static void checkPhrases(Match match) {
    PhraseCounts counts = new PhraseCounts();
    // A topic needs two posts.
    counts.count(match);
    counts.count(match);
    PhraseCounts stored = Json.read(Json.write(counts), PhraseCounts.class);
    if (stored.size() != counts.size()) {
      throw new AssertionError("storing changes the phrases");
    }
    for (Topic topic : new Topics(CUSTOMER, stored, new PhraseCounts()).mostUsed(match.tone(), 5)) {
      if (!Topic.isUsedBy(match, topic.phrase())) {
        throw new AssertionError("'" + topic.phrase() + "' does not find its post");
      }
    }
  }
}
