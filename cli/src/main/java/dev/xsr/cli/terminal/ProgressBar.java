package dev.xsr.cli.terminal;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;

/** How much of a file has been read: redrawn in place on a terminal, a line a tenth in a log. */
public final class ProgressBar {
  private static final int WIDTH = 30;
  private static final int LOG_STEP = 10_000;

  private final PrintWriter err;
  private final long size;

  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal is not in Java 17.
  private final boolean terminal = System.console() != null;

  private long read;
  private long logged;
  private int drawn;

  /** A {@code size} of 0 is unknown, as for a pipe: only the count is then shown. */
  public ProgressBar(PrintWriter err, long size) {
    this.err = err;
    this.size = size;
  }

  /** {@code in}, with what is read from it counted as progress. */
  public InputStream watch(InputStream in) {
    return new FilterInputStream(in) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        read += Math.max(0, count);
        return count;
      }
    };
  }

  /** Shows that {@code posts} are done, which took {@code share} of what has been read. */
  public void update(long posts, double share) {
    long percent = size == 0 ? 0 : Math.min(99, (long) (100 * share * read / size));
    long step = size == 0 ? posts / LOG_STEP : percent / 10;
    if (terminal) {
      String bar = bar(percent, posts);
      err.print("\r" + bar);
      err.flush();
      drawn = bar.length();
    } else if (step > logged) {
      logged = step;
      err.println(bar(percent, posts));
    }
  }

  public void finish(long posts) {
    println(bar(100, posts));
  }

  /** Prints a line of its own, in place of the bar. */
  public void println(String message) {
    err.println((drawn > 0 ? "\r" + " ".repeat(drawn) + "\r" : "") + message);
    drawn = 0;
  }

  private String bar(long percent, long posts) {
    int filled = (int) (percent * WIDTH / 100);
    return (size == 0
            ? ""
            : "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + percent + "%  ")
        + Words.count(posts, "post");
  }
}
