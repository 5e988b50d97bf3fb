package dev.xsr.encoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class EncoderTest {
  private static final Encoder ENCODER = new Encoder();

  /** The ids are those that Hugging Face's tokenizers 0.20.3 gives with the same vocabulary. */
  @Test
  void piecesAreThoseOfTheModelsOwnTokenizer() {
    assertThat(ids("Héllo, can't log in!"))
        .containsExactly(101, 7592, 1010, 2064, 1005, 1056, 8833, 1999, 999, 102);
    assertThat(ids("@user unaffable 😡 $5.99"))
        .containsExactly(101, 1030, 5310, 14477, 20961, 3468, 100, 1002, 1019, 1012, 5585, 102);
    assertThat(ids("日本 naïve\u00a0co-op…"))
        .containsExactly(101, 1864, 1876, 15743, 2522, 1011, 6728, 1529, 102);
    assertThat(ids("zero\u200bwidth İstanbul"))
        .containsExactly(101, 5717, 9148, 11927, 2232, 9960, 102);
    assertThat(ids("a".repeat(101) + " ok")).containsExactly(101, 100, 7929, 102);
  }

  @Test
  void aLongTextIsCutAndStillEnds() {
    assertThat(ids("unaffable ".repeat(5000))).hasSize(WordPieces.MOST).endsWith(102);
  }

  @Test
  void textsThatMeanTheSameLieCloser() {
    float[] lost = whole("my parcel never arrived");

    assertThat(dot(lost, lost)).isCloseTo(1, within(1e-4));
    assertThat(dot(lost, whole("the package was not delivered")))
        .isGreaterThan(dot(lost, whole("my cat never sleeps")));
  }

  @Test
  void theSecondVectorIsThatOfTheWordsInFocus() {
    float[] focused = ENCODER.encode("a new phone", start -> start == 6);

    assertThat(Arrays.copyOf(focused, Encoder.WIDTH)).isEqualTo(whole("a new phone"));
    assertThat(dot(focused, focused)).isCloseTo(2, within(1e-4));
    assertThat(ENCODER.encode("a new phone", start -> start == 2)).isNotEqualTo(focused);
  }

  @Test
  void aVectorDoesNotDependOnWhatElseIsBeingEncoded() {
    List<String> texts = IntStream.range(0, 16).mapToObj(i -> "word ".repeat(i) + i).toList();

    assertThat(texts.parallelStream().map(EncoderTest::whole).toList())
        .containsExactlyElementsOf(texts.stream().map(EncoderTest::whole).toList());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theNativeLibraryLeavesNoFolderEvenIfTheProcessIsKilled() throws IOException {
    assertThat(Files.readAllLines(Path.of("/proc/self/maps")))
        .filteredOn(mapping -> mapping.contains("/libonnxruntime"))
        .isNotEmpty()
        .map(mapping -> Path.of(mapping.substring(mapping.indexOf('/'))).getParent())
        .allSatisfy(folder -> assertThat(folder).doesNotExist());
  }

  private static List<Integer> ids(String text) {
    return ENCODER.pieces().of(text).stream().map(WordPieces.Piece::id).toList();
  }

  private static float[] whole(String text) {
    return Arrays.copyOf(ENCODER.encode(text, start -> false), Encoder.WIDTH);
  }

  private static double dot(float[] one, float[] other) {
    return IntStream.range(0, one.length).mapToDouble(i -> one[i] * other[i]).sum();
  }
}
