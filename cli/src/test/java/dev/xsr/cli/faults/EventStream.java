package dev.xsr.cli.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Xquik's event stream as its reference describes it: with no Last-Event-ID only new events come,
 * and with one, all the later ones first. A connection lasts a second, or is cut within a frame.
 */
final class EventStream implements HttpHandler {
  private static final Duration LIFE = Duration.ofSeconds(1);

  /** One account's events. An event's id is its number, from 1. */
  private static final class Account {
    final List<String> events = new ArrayList<>();
    volatile int stored;
  }

  /** A sabotage: every third event is sent with its id and nothing in it. */
  volatile boolean losesEvents;

  private final Map<String, Account> accounts = new ConcurrentHashMap<>();
  private final BooleanSupplier cuts;

  EventStream(BooleanSupplier cuts) {
    this.cuts = cuts;
  }

  /** Adds an event, unless nobody has connected with this key yet. */
  boolean offer(String key, byte[] body) {
    Account account = accounts.get(key);
    if (account != null) {
      synchronized (account) {
        account.events.add(new String(body, UTF_8).replace("\"eventType\"", "\"type\""));
      }
    }
    return account != null;
  }

  boolean isHeld(String key) {
    return accounts.containsKey(key);
  }

  /** Whether each account has asked to go on from its last event. */
  boolean isCaughtUp() {
    return accounts.values().stream().allMatch(account -> account.stored == size(account));
  }

  int size() {
    return accounts.values().stream().mapToInt(EventStream::size).sum();
  }

  private static int size(Account account) {
    synchronized (account) {
      return account.events.size();
    }
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      String key = exchange.getRequestHeaders().getFirst("x-api-key");
      String last = exchange.getRequestHeaders().getFirst("Last-Event-ID");
      int next = last != null ? Integer.parseInt(last) : isHeld(key) ? size(accounts.get(key)) : 0;
      Account account = accounts.computeIfAbsent(key, unused -> new Account());
      account.stored = last == null ? account.stored : next;
      exchange.getResponseHeaders().add("Content-Type", "text/event-stream");
      exchange.sendResponseHeaders(200, 0);
      OutputStream out = exchange.getResponseBody();
      out.write("retry: 100\n\n: open\n\n".getBytes(UTF_8));
      for (long end = System.nanoTime() + LIFE.toNanos(); end - System.nanoTime() > 0; ) {
        for (; next < size(account); next++) {
          byte[] frame = frame(account, next);
          if (cuts.getAsBoolean()) {
            out.write(frame, 0, frame.length / 2);
            return;
          }
          out.write(frame);
        }
        out.flush();
        LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
      }
    }
  }

  private byte[] frame(Account account, int index) {
    synchronized (account) {
      String data =
          losesEvents && index % 3 == 0
              ? "{\"type\":\"profile.changed\",\"data\":{}}"
              : account.events.get(index);
      return "id: %d\ndata: %s\n\n".formatted(index + 1, data).getBytes(UTF_8);
    }
  }
}
