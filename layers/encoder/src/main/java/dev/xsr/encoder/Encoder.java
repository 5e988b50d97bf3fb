package dev.xsr.encoder;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import dev.xsr.encoder.WordPieces.Piece;
import java.io.IOException;
import java.io.InputStream;
import java.nio.FloatBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * The quantised e5-small-v2, run by ONNX Runtime on the caller's thread. Thread-safe.
 *
 * <p>Texts are never batched. The model scales its activations by the largest value in the whole
 * input, so in a batch a post's vector would depend on the posts beside it.
 */
public final class Encoder {
  /** How many numbers stand for one piece of text. */
  public static final int WIDTH = 384;

  /** The model was trained with this before every short text. */
  public static final String PREFIX = "query: ";

  /**
   * The output of the ninth of twelve layers. The last three fit a text for search, and tell tones
   * apart a little less well.
   */
  private static final String LAST = "/encoder/layer.8/output/LayerNorm/Add_1_output_0";

  private final OrtEnvironment runtime;
  private final OrtSession session;
  private final WordPieces pieces;

  /** Loads the model, which takes about a second and is never unloaded: keep one a process. */
  public Encoder() {
    try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
      runtime = OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_ERROR);
      runtime.setTelemetry(false);
      options.setIntraOpNumThreads(1);
      session =
          runtime.createSession(Graphs.endingAt(resource("e5-small-v2-q.onnx"), LAST), options);
      pieces = new WordPieces(resource("e5-small-v2-q-tokenizer.json"));
    } catch (IOException | OrtException e) {
      throw new IllegalStateException("cannot load the encoder: " + e.getMessage(), e);
    } finally {
      UnpackedLibraries.delete();
    }
  }

  public WordPieces pieces() {
    return pieces;
  }

  /**
   * Two vectors of unit length, end to end: the mean of the whole text, and the mean of the words
   * in focus as they are used there. The second is all zeros if no word is.
   *
   * @param focus whether the word that starts at this place in {@code text} is in focus
   */
  public float[] encode(String text, IntPredicate focus) {
    List<Piece> input = pieces.of(PREFIX + text);
    FloatBuffer states = run(input.stream().mapToLong(Piece::id).toArray());
    float[] vector = new float[2 * WIDTH];
    for (Piece piece : input) {
      int place = piece.word() - PREFIX.length();
      boolean focused = place >= 0 && focus.test(place);
      for (int i = 0; i < WIDTH; i++) {
        float value = states.get();
        vector[i] += value;
        vector[WIDTH + i] += focused ? value : 0;
      }
    }
    normalise(vector, 0);
    normalise(vector, WIDTH);
    return vector;
  }

  private FloatBuffer run(long[] ids) {
    long[] ones = new long[ids.length];
    Arrays.fill(ones, 1);
    try (OnnxTensor words = tensor(ids);
        OnnxTensor mask = tensor(ones);
        OnnxTensor types = tensor(new long[ids.length]);
        OrtSession.Result result =
            session.run(
                Map.of("input_ids", words, "attention_mask", mask, "token_type_ids", types))) {
      return ((OnnxTensor) result.get(0)).getFloatBuffer();
    } catch (OrtException e) {
      throw new IllegalStateException("the encoder failed: " + e.getMessage(), e);
    }
  }

  private OnnxTensor tensor(long[] values) throws OrtException {
    return OnnxTensor.createTensor(runtime, LongBuffer.wrap(values), new long[] {1, values.length});
  }

  private static void normalise(float[] vector, int from) {
    double squares = 0;
    for (int i = from; i < from + WIDTH; i++) {
      squares += vector[i] * vector[i];
    }
    for (int i = from; squares > 0 && i < from + WIDTH; i++) {
      vector[i] = (float) (vector[i] / Math.sqrt(squares));
    }
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream in = Encoder.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException("the jar lacks " + name);
      }
      return in.readAllBytes();
    }
  }
}
