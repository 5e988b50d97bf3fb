package dev.xsr.benchmarks.reading;

import static java.util.Objects.requireNonNull;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import dev.xsr.cli.evaluation.Half;
import dev.xsr.core.classify.Classifier;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.posts.Post;
import dev.xsr.core.reading.Input;
import dev.xsr.core.text.Text;
import dev.xsr.encoder.Encoder;
import dev.xsr.encoder.WordPieces;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The processor time of a whole decision, beside a bare ONNX Runtime loop over the same posts: the
 * test half of a labelled file. The loops get their pieces ready made, and pool nothing.
 */
public final class Speed {
  private static final int ROUNDS = 3;

  /** The contenders take turns this often, so that a busy machine slows them all alike. */
  private static final int TURN = 20;

  private static final String MATCHES =
      "{id: a, brand: {terms: [A1]}, upstream: {a: brand_mention}";
  private static final String MATCHES_NOTHING = "{id: a, brand: {terms: [A1]}";

  private Speed() {}

  public static void main(String[] args) throws IOException, OrtException {
    List<Post> posts =
        Example.half(Example.read(Path.of(args[0])), Half.TEST).stream()
            .map(example -> example.post().toBuilder().upstream(List.of("a")).build())
            .toList();
    WordPieces pieces = new Encoder().pieces();
    try (OrtSession.SessionOptions options = new OrtSession.SessionOptions();
        InputStream model =
            requireNonNull(Encoder.class.getResourceAsStream("e5-small-v2-q.onnx"))) {
      options.setIntraOpNumThreads(1);
      OrtSession session =
          OrtEnvironment.getEnvironment().createSession(model.readAllBytes(), options);
      List<String> raw = posts.stream().map(Post::text).toList();
      List<String> cleaned =
          raw.stream()
              .map(text -> Input.of(Text.of(text), List.of(), List.of(), List.of()).text())
              .toList();
      Map<String, IntConsumer> contenders = new LinkedHashMap<>();
      contenders.put("bare loop, the posts as written", bare(session, pieces, raw));
      contenders.put("bare loop, without links and handles", bare(session, pieces, cleaned));
      contenders.put("a match, with the reader", deciding(MATCHES + "}", posts));
      contenders.put("a match, by the cues", deciding(MATCHES + ", reading: cues}", posts));
      contenders.put("noise, with the reader", deciding(MATCHES_NOTHING + "}", posts));
      contenders.put("noise, by the cues", deciding(MATCHES_NOTHING + ", reading: cues}", posts));
      report(contenders, posts.size());
    }
  }

  private static void report(Map<String, IntConsumer> contenders, int posts) {
    Map<String, double[]> millis = new LinkedHashMap<>();
    for (int round = 0; round <= ROUNDS; round++) {
      for (int from = 0; from < posts; from += TURN) {
        for (Map.Entry<String, IntConsumer> each : contenders.entrySet()) {
          long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
          IntStream.range(from, Math.min(posts, from + TURN)).forEach(each.getValue());
          long took = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
          millis.computeIfAbsent(each.getKey(), name -> new double[ROUNDS + 1])[round] +=
              took / 1e6 / posts;
        }
      }
    }
    System.out.printf("Milliseconds a post, on %,d posts, after a round to warm up%n", posts);
    millis.forEach(
        (name, rounds) -> {
          var timed = Arrays.stream(rounds).skip(1).summaryStatistics();
          System.out.printf(
              "%-38s %.3f (%.3f to %.3f)%n",
              name, timed.getAverage(), timed.getMin(), timed.getMax());
        });
  }

  private static IntConsumer deciding(String settings, List<Post> posts) {
    Classifier classifier = Classifier.of(CustomerFile.parse(settings).customer());
    return i -> classifier.classify(posts.get(i));
  }

  private static IntConsumer bare(OrtSession session, WordPieces pieces, List<String> texts) {
    List<long[]> ids =
        texts.stream()
            .map(
                text ->
                    pieces.of(Encoder.PREFIX + text).stream()
                        .mapToLong(WordPieces.Piece::id)
                        .toArray())
            .toList();
    return i -> {
      long[] ones = new long[ids.get(i).length];
      Arrays.fill(ones, 1);
      try (OnnxTensor words = tensor(ids.get(i));
          OnnxTensor mask = tensor(ones);
          OnnxTensor types = tensor(new long[ones.length])) {
        session
            .run(Map.of("input_ids", words, "attention_mask", mask, "token_type_ids", types))
            .close();
      } catch (OrtException e) {
        throw new IllegalStateException(e);
      }
    };
  }

  private static OnnxTensor tensor(long[] values) throws OrtException {
    return OnnxTensor.createTensor(OrtEnvironment.getEnvironment(), new long[][] {values});
  }
}
