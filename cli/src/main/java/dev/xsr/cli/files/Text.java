package dev.xsr.cli.files;

import java.io.IOException;
import java.io.Reader;
import java.util.Locale;

/**
 * A window on streamed text. A parser reads ahead in it, and only then is the text given up, so
 * after a broken record reading can go on from the line after the one where that record began.
 */
final class Text {
  /** A record that runs past its limit. */
  static final class TooLongException extends IOException {
    private static final long serialVersionUID = 1L;

    TooLongException(int limit) {
      super(String.format(Locale.ROOT, "longer than %,d characters", limit));
    }
  }

  private final Reader source;
  private char[] buffer = new char[1 << 16];
  private int start;
  private int end;
  private long position;
  private long line = 1;
  private long column;

  Text(Reader source) {
    this.source = source;
  }

  /** The line of the next character, from 1. */
  long line() {
    return line;
  }

  /** The column of the next character, from 0. */
  long column() {
    return column;
  }

  /** The part of the text read so far that has been given up, from 0 to 1. */
  double usedShare() {
    return (double) position / Math.max(1, position + end - start);
  }

  /** The character {@code offset} places on, or -1 past the end. */
  int peek(int offset) {
    while (start + offset >= end) {
      if (!fill()) {
        return -1;
      }
    }
    return buffer[start + offset];
  }

  /** Up to {@code limit} of the next characters. */
  String peekAll(int limit) {
    peek(limit - 1);
    return new String(buffer, start, Math.min(limit, end - start));
  }

  /** The rest of this line, or its first {@code limit} characters. */
  String peekLine(int limit) {
    int length = 0;
    while (length < limit && !endsLine(peek(length))) {
      length++;
    }
    return new String(buffer, start, length);
  }

  void skip(long count) {
    for (long i = 0; i < count && peek(0) >= 0; i++) {
      boolean newLine = peek(0) == '\n' || (peek(0) == '\r' && peek(1) != '\n');
      line += newLine ? 1 : 0;
      column = newLine ? 0 : column + 1;
      start++;
      position++;
    }
  }

  /** Gives up everything before line {@code number}. */
  void skipToLine(long number) {
    while (line < number && peek(0) >= 0) {
      skip(1);
    }
  }

  /** Reads on from here without giving anything up, at most {@code limit} past what has been. */
  Reader ahead(int limit) {
    return new Reader() {
      private long next = position;

      @Override
      public int read(char[] into, int offset, int length) throws IOException {
        int held = (int) (next - position);
        if (peek(held) < 0) {
          return -1;
        }
        if (held >= limit) {
          throw new TooLongException(limit);
        }
        int count = Math.min(Math.min(length, limit - held), end - start - held);
        System.arraycopy(buffer, start + held, into, offset, count);
        next += count;
        return count;
      }

      @Override
      public void close() {}
    };
  }

  static boolean endsLine(int c) {
    return c == '\n' || c == '\r' || c < 0;
  }

  private boolean fill() {
    if (end == buffer.length) {
      char[] next = end - start > buffer.length / 2 ? new char[buffer.length * 2] : buffer;
      System.arraycopy(buffer, start, next, 0, end - start);
      buffer = next;
      end -= start;
      start = 0;
    }
    try {
      int count = source.read(buffer, end, buffer.length - end);
      end += Math.max(0, count);
      return count >= 0;
    } catch (IOException e) {
      throw new UnreadableFileException(e);
    }
  }

  /** The file itself failed, which no parser may take for one bad record. */
  static final class UnreadableFileException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UnreadableFileException(IOException cause) {
      super("the file could not be read to its end: " + cause.getMessage(), cause);
    }
  }
}
