package dev.xsr.cli.files;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Turns a user's file into text, by its byte-order mark or else by what its bytes can be. */
final class Decoding {
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final int SAMPLE = 64 * 1024;
  private static final String GUESSED =
      "the file is not UTF-8, so it is read as Windows-1252; if letters look wrong,"
          + " save it as UTF-8 or, for posts, give --encoding";

  private Decoding() {}

  /**
   * The text of {@code raw}, which may be gzipped. A byte-order mark stays in it, as U+FEFF.
   *
   * @param declared the encoding that the user named, if any
   * @param notes is told once if the encoding had to be guessed
   */
  static Reader open(InputStream raw, @Nullable Charset declared, Consumer<String> notes)
      throws IOException {
    BufferedInputStream in = new BufferedInputStream(pipeSafe(raw), SAMPLE);
    byte[] sample = sample(in);
    if (start(sample).startsWith("1f8b")) {
      in = new BufferedInputStream(new GZIPInputStream(in), SAMPLE);
      sample = sample(in);
    }
    if (start(sample).equals("504b0304") || start(sample).equals("d0cf11e0")) {
      throw new IllegalArgumentException(
          "this is an old or locked workbook, a document or an archive; in a spreadsheet, save as .xlsx or \"CSV UTF-8\"");
    }
    Charset known = declared != null ? declared : wide(sample);
    if (known != null) {
      return new InputStreamReader(in, known);
    }
    if (!start(sample).startsWith("efbbbf") && isLegacy(sample)) {
      notes.accept(GUESSED);
      return new InputStreamReader(in, WINDOWS);
    }
    return new Utf8(in, notes);
  }

  // Asked how much has come, the JDK's stream on a named pipe fails with "Illegal seek".
  static InputStream pipeSafe(InputStream raw) {
    return new FilterInputStream(raw) {
      @Override
      public int available() {
        try {
          return super.available();
        } catch (IOException e) {
          return 0;
        }
      }
    };
  }

  // Takes only what has come, so that a slow pipe is not waited for.
  private static byte[] sample(BufferedInputStream in) throws IOException {
    in.mark(SAMPLE);
    byte[] first = in.readNBytes(4);
    in.reset();
    byte[] sample = in.readNBytes(Math.max(first.length, Math.min(SAMPLE, in.available())));
    in.reset();
    return sample;
  }

  private static String start(byte[] sample) {
    return HexFormat.of().formatHex(sample, 0, Math.min(4, sample.length));
  }

  // With no mark, the zero bytes of a first header or brace give UTF-16 away.
  private static @Nullable Charset wide(byte[] sample) {
    String start = start(sample);
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Charset.forName(start.startsWith("ff") ? "UTF-32LE" : "UTF-32BE");
    }
    if (start.matches("fffe.*|(?!00)..00(?!00)..00")) {
      return StandardCharsets.UTF_16LE;
    }
    return start.matches("feff.*|00(?!00)..00(?!00)..") ? StandardCharsets.UTF_16BE : null;
  }

  /** Whether more of the characters beyond ASCII are broken as UTF-8 than are whole. */
  private static boolean isLegacy(byte[] sample) {
    CharBuffer text = CharBuffer.allocate(sample.length);
    StandardCharsets.UTF_8
        .newDecoder()
        .onMalformedInput(CodingErrorAction.REPLACE)
        .replaceWith("\uFFFF")
        .decode(ByteBuffer.wrap(sample), text, false);
    return text.flip().chars().filter(c -> c > 127).map(c -> c == 0xFFFF ? 1 : -1).sum() > 0;
  }

  /** UTF-8 in which a stray byte is Windows-1252, since the first may come after the sample. */
  private static final class Utf8 extends Reader {
    private final InputStream in;
    private final Consumer<String> notes;
    private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    private final ByteBuffer bytes = ByteBuffer.allocate(8192).flip();
    private final CharBuffer chars = CharBuffer.allocate(8192).flip();
    private boolean ended;
    private boolean noted;

    Utf8(InputStream in, Consumer<String> notes) {
      this.in = in;
      this.notes = notes;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      while (!chars.hasRemaining()) {
        if (ended) {
          return -1;
        }
        decodeMore();
      }
      int count = Math.min(length, chars.remaining());
      chars.get(into, offset, count);
      return count;
    }

    private void decodeMore() throws IOException {
      bytes.compact();
      int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
      ended = count < 0;
      bytes.position(bytes.position() + Math.max(0, count)).flip();
      chars.clear();
      while (decoder.decode(bytes, chars, ended).isError()) {
        chars.put(new String(new byte[] {bytes.get()}, WINDOWS));
        if (!noted) {
          noted = true;
          notes.accept(GUESSED);
        }
      }
      chars.flip();
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
