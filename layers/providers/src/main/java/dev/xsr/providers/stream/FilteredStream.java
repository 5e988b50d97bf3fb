package dev.xsr.providers.stream;

import dev.xsr.providers.client.Account;
import dev.xsr.providers.client.Call;
import dev.xsr.providers.client.ProviderException;
import dev.xsr.providers.client.RateLimits;
import dev.xsr.providers.payloads.XFields;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Holds the connection to X's filtered stream. */
public final class FilteredStream {
  /** Waits. Tests record the wait instead. */
  public interface Sleeper {
    void sleep(Duration time) throws InterruptedException;
  }

  private final Call call;
  private final Connector connector;
  private final Consumer<String> log;

  /**
   * Prepares to connect.
   *
   * @param silence how long without even a keep-alive counts as a dead connection
   * @param backfillMinutes how far back X should replay on each connection; 0 on most plans
   */
  public FilteredStream(
      Account x,
      Duration silence,
      int backfillMinutes,
      RateLimits limits,
      Clock clock,
      Sleeper sleeper,
      Consumer<String> log) {
    Map<String, String> query = new HashMap<>(XFields.QUERY);
    if (backfillMinutes > 0) {
      query.put("backfill_minutes", Integer.toString(backfillMinutes));
    }
    this.call = x.get("/2/tweets/search/stream", "", query).within(silence);
    this.connector = new Connector(call, limits, clock, sleeper, log);
    this.log = log;
  }

  /**
   * Hands over lines until the thread is interrupted.
   *
   * @throws ProviderException if X refuses in a way that connecting again cannot mend
   */
  public void hold(Consumer<Line> lines) throws InterruptedException {
    hold(lines, () -> true, failure -> {});
  }

  /** The same, but it returns once the stream is no longer {@code wanted}. */
  void hold(Consumer<Line> lines, BooleanSupplier wanted, Consumer<Optional<String>> failure)
      throws InterruptedException {
    connector.hold(() -> new Connection(lines), wanted, failure);
  }

  private final class Connection implements Connector.Session {
    private final Consumer<Line> lines;
    private Reconnects.Ending ending = Reconnects.Ending.NETWORK_ERROR;
    private boolean closing;

    Connection(Consumer<Line> lines) {
      this.lines = lines;
    }

    /** It ends once X has said that it is disconnecting, and all that it sent has been read. */
    @Override
    public boolean readsOn(InputStream body) throws IOException {
      return !closing || body.available() > 0;
    }

    @Override
    public Reconnects.Ending ending() {
      return ending;
    }

    @Override
    public void accept(Line line) {
      Optional<Notice> notice = Notice.in(line);
      if (notice.isEmpty()) {
        ending = line.ended() ? Reconnects.Ending.DROPPED : ending;
        lines.accept(line);
        return;
      }
      log.accept("X says: " + call.hideSecrets(notice.get().text()));
      if (notice.get().tooManyConnections()) {
        ending = Reconnects.Ending.RATE_LIMITED;
      }
      closing |= notice.get().disconnects();
    }
  }
}
