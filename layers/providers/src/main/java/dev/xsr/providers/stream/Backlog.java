package dev.xsr.providers.stream;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Lines on their way to the queue, up to a fixed size. When it is full, the reader waits. */
final class Backlog {
  /** Counted for each line besides its bytes, so that tiny lines are bounded too. */
  private static final int OVERHEAD = 64;

  private final Deque<Line> lines = new ArrayDeque<>();
  private final long capacity;
  private long bytes;
  private boolean closed;

  Backlog(long capacity) {
    this.capacity = capacity;
  }

  /** Waits for room. An interrupt ends the wait, and the line is still kept. */
  synchronized void add(Line line) {
    try {
      while (bytes >= capacity && !closed) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    lines.add(line);
    bytes += line.bytes().length + OVERHEAD;
    notifyAll();
  }

  /** Waits for lines and returns the oldest, which stay until removed. Empty only once closed. */
  synchronized List<Line> oldest(int most) throws InterruptedException {
    while (lines.isEmpty() && !closed) {
      wait();
    }
    return lines.stream().limit(most).toList();
  }

  synchronized void remove(int count) {
    for (int i = 0; i < count; i++) {
      bytes -= lines.remove().bytes().length + OVERHEAD;
    }
    notifyAll();
  }

  synchronized int size() {
    return lines.size();
  }

  synchronized void close() {
    closed = true;
    notifyAll();
  }
}
