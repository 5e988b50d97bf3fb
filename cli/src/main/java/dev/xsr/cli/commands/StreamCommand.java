package dev.xsr.cli.commands;

import dev.xsr.cli.stack.ProviderAccounts;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.cli.terminal.Table;
import dev.xsr.core.json.Timestamps;
import dev.xsr.providers.client.Account;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.stream.Forwarder;
import dev.xsr.providers.stream.HeldStream;
import dev.xsr.providers.stream.Line;
import dev.xsr.providers.stream.Recipients;
import dev.xsr.providers.stream.StreamKeeper;
import dev.xsr.providers.stream.Streams;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code xsr stream}. */
@Command(
    name = "stream",
    description =
        "Holds X's filtered stream or Xquik's event stream, and queues each post for its customers.")
public final class StreamCommand extends Subcommand {
  /** Under the 30 seconds that container platforms allow between SIGTERM and SIGKILL. */
  private static final Duration STOP_PATIENCE = Duration.ofSeconds(25);

  private interface Work {
    void run() throws IOException, InterruptedException;
  }

  private interface Finish {
    /** Queues what is still in memory, and returns how many lines are left. */
    int within(Duration patience) throws InterruptedException;
  }

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description =
          "Reads the stream's lines from here instead of connecting; - is standard input.")
  private @Nullable Path file;

  @Option(
      names = "--via",
      paramLabel = "x|xquik",
      description = "Whose stream (default: x). Xquik's is free, and goes on where it stopped.")
  private Provider via = Provider.X;

  @Option(
      names = "--customer",
      paramLabel = "ID",
      description =
          "Connects with this customer's key. On X, it also gets the posts whose tags name no customer.")
  private @Nullable String customerId;

  @Option(
      names = "--silence",
      paramLabel = "TIME",
      description = "Reconnects after this long without a keep-alive (default: 30s).")
  private Duration silence = Streams.SILENCE;

  @Option(
      names = "--backfill-minutes",
      paramLabel = "N",
      description = "Has X replay up to 5 minutes on each connection (Enterprise plans only).")
  private int backfillMinutes;

  @Option(names = "--json", description = "Prints the totals as JSON.")
  private boolean json;

  @Mixin private StackOptions options;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (backfillMinutes < 0 || backfillMinutes > 5) {
      throw new IllegalArgumentException("--backfill-minutes must be 0 to 5");
    }
    if (silence.isZero() || silence.toHours() > 0) {
      throw new IllegalArgumentException("--silence must be 1s to 59m");
    }
    if (via == Provider.XQUIK && (file != null || backfillMinutes > 0)) {
      throw new IllegalArgumentException("FILE and --backfill-minutes are only for X's stream");
    }
    Stack stack = options.connect();
    String named = customerId == null ? null : stack.customer(customerId).id();
    Streams streams = ProviderAccounts.streams(stack.services(), silence, this::log);
    if (via == Provider.XQUIK) {
      return holdXquik(streams);
    }
    if (file != null) {
      return read(file, streams, named);
    }
    HeldStream stream = streams.ofX(account(streams), named, backfillMinutes);
    run(stream::hold, stream::finish, stream::totals);
    return 0;
  }

  private int read(Path lines, Streams streams, @Nullable String fallback)
      throws IOException, InterruptedException {
    Forwarder forwarder =
        Forwarder.start(
            new Recipients(streams.customers(), fallback, id -> true, streams.clock()),
            streams.matches(),
            Forwarder.BACKLOG_BYTES,
            streams.clock(),
            this::log);
    run(
        () -> {
          try (InputStream in = open(lines)) {
            Line.split(in, forwarder);
          }
        },
        forwarder::finish,
        forwarder::totals);
    return forwarder.totals().deadLetters() + forwarder.totals().cutOff() > 0 ? 1 : 0;
  }

  /** Holds a stream for each customer with a key. It ends by itself only if all are refused. */
  private int holdXquik(Streams streams) throws IOException, InterruptedException {
    var unused = accounts(streams);
    StreamKeeper keeper =
        new StreamKeeper(
            streams,
            customer ->
                Optional.of(via)
                    .filter(any -> customerId == null || customerId.equals(customer.id()))
                    .filter(any -> streams.accounts().find(customer.id(), via).isPresent()));
    Finish close =
        patience -> {
          keeper.close();
          return 0;
        };
    return run(() -> keeper.keep(true), close, keeper::totals) ? 1 : 0;
  }

  /** Works until the end or a signal, and then prints the totals. Says whether it was the end. */
  private boolean run(Work work, Finish finish, Supplier<Forwarder.Totals> totals)
      throws IOException, InterruptedException {
    Thread onSignal = new Thread(() -> stop(finish, totals));
    Runtime.getRuntime().addShutdownHook(onSignal);
    boolean ended = true;
    try {
      work.run();
    } catch (InterruptedException e) {
      log("stopping");
      ended = false;
    } finally {
      finish.within(Duration.ZERO);
      unhook(onSignal);
    }
    print(totals.get());
    return ended;
  }

  private static void unhook(Thread hook) throws InterruptedException {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // Ctrl-C ended our input too. The hook reports, and then the JVM ends.
      Thread.currentThread().join();
    }
  }

  /** The accounts to connect with, of which there is at least one. */
  private List<Account> accounts(Streams streams) {
    if (customerId != null) {
      return List.of(streams.accounts().get(customerId, via));
    }
    List<Account> found =
        streams.customers().all().stream()
            .flatMap(customer -> streams.accounts().find(customer.id(), via).stream())
            .toList();
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          "no customer has a key for %s; store one with 'xsr secret set CUSTOMER %s'%s"
              .formatted(
                  via.title(), via.secretName(), via == Provider.X ? ", or give --via xquik" : ""));
    }
    return found;
  }

  /** The one X app that the customers share. */
  private Account account(Streams streams) {
    List<Account> found = accounts(streams);
    if (!found.stream().allMatch(found.get(0)::isSameAs)) {
      throw new IllegalArgumentException(
          "the customers have different X tokens; run one stream for each token, with --customer");
    }
    return found.get(0);
  }

  private void stop(Finish finish, Supplier<Forwarder.Totals> totals) {
    try {
      int left = finish.within(STOP_PATIENCE);
      if (left > 0) {
        log(left + " lines were not queued; fetch them again with 'xsr backfill'");
      }
      print(totals.get());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void print(Forwarder.Totals totals) {
    print(
        json,
        totals,
        totals.queued()
            + " queued, "
            + totals.deadLetters()
            + " dead-lettered, "
            + totals.cutOff()
            + " cut off");
    out().flush();
  }

  private void log(String message) {
    err().println(Timestamps.format(Instant.now()) + "  " + Table.printable(message));
  }
}
