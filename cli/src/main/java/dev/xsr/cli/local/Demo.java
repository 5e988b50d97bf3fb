package dev.xsr.cli.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.aws.queues.SqsQueue;
import dev.xsr.cli.stack.Sender;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.Web;
import dev.xsr.cli.template.Template;
import dev.xsr.cli.terminal.Table;
import dev.xsr.core.Internal;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.customers.Source;
import dev.xsr.core.drain.DrainReport;
import dev.xsr.core.drain.DrainRequest;
import dev.xsr.core.drain.Run;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A first start's tour: invented posts, signed and sent through the real route, then a drain. */
public final class Demo {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final Logger LOG = LoggerFactory.getLogger(Demo.class);
  private static final String TAGS =
      """
      tags:
        - {name: Bank sync, query: '"bank sync" OR "duplicate transactions"'}
        - {name: Billing, query: 'refund OR charged OR "price increase"'}
        - {name: Mobile, query: '"mobile app" OR tablet'}
        - {name: Support, query: support}
      """;

  private final Stack stack;
  private final PrintWriter out;

  public Demo(Stack stack, PrintWriter out) {
    this.stack = stack;
    this.out = out;
  }

  /** The example's file, with topics for its history. */
  static String settings() throws IOException {
    return Files.readString(Template.home().resolve("examples/demo.yaml")) + TAGS;
  }

  /** Adds two weeks of history in the background, so that the stack is ready no later. */
  @Internal
  public void addHistory() {
    Thread writer =
        new Thread(() -> new DemoHistory(stack.services(), stack.customer("demo")).write());
    writer.setUncaughtExceptionHandler((thread, e) -> LOG.warn("the demo's history is partial", e));
    writer.setDaemon(true);
    writer.start();
  }

  public void run(Path data) throws IOException {
    Path examples = Template.home().resolve("examples");
    CustomerFile settings = CustomerFile.parse(settings());
    String customerId = settings.customer().id();
    stack.services().customers().save(settings);
    // A source with no secret is failing, and every page would open by saying so.
    for (Source source : settings.customer().sources()) {
      stack
          .services()
          .secrets()
          .set(customerId, source.id(), UUID.randomUUID().toString(), Duration.ZERO);
    }
    stack.settingsChanged();

    List<String> posts = Files.readAllLines(examples.resolve("demo-posts.jsonl"));
    Sender sender = new Sender(stack, customerId, "xquik");
    for (String post : posts) {
      Web.Answer answer = sender.send(post.getBytes(UTF_8));
      if (answer.status() != 200) {
        throw new IllegalStateException(
            "the demo's delivery got " + answer.status() + " " + answer.body());
      }
    }
    awaitEmptyQueue();
    DrainReport drained =
        stack.invoke("DrainerFunction", new DrainRequest(Run.ENGAGEMENT, null), DrainReport.class);

    out.printf(
        "%nSent %d signed, invented posts for the customer '%s'. They went to:%n%n",
        posts.size(), customerId);
    long urgent =
        Stream.of(Bucket.values()).mapToLong(bucket -> printBucket(customerId, bucket)).sum();
    out.printf(
        "%n%d urgent mentions entered the reply queue at once. The drain took the other %d.%n",
        urgent, drained.consumed());
    String where = data.equals(Path.of(".xsr")) ? "" : " --data '" + data + "'";
    out.printf(
        """

        Two invented weeks, with one incident, are now added in the background.

        Try next, in another terminal:
          ./xsr send demo --text 'Kettlebyte lost my invoices' --author mira_ok --followers 9000%1$s
          ./xsr events demo --type brand_mention%1$s
          ./xsr status%1$s
          ./xsr classify examples/demo.yaml examples/demo-posts.jsonl

        """,
        where);
  }

  /** Prints the bucket's count and its two highest scores, and returns how many were urgent. */
  private long printBucket(String customerId, Bucket bucket) {
    List<Match> matches = new ArrayList<>();
    stack
        .services()
        .events()
        .all(EventQuery.since(customerId, EventType.of(bucket), null))
        .forEach(event -> matches.add(event.detailsAs(Match.class)));
    out.printf("  %-14s %d%n", bucket.label(), matches.size());
    Table table = new Table(out, 2, 6, 48);
    matches.stream()
        .sorted(Comparator.comparingDouble(Match::score).reversed())
        .limit(2)
        .forEach(
            match ->
                table.row(
                    "",
                    match.urgent() ? "urgent" : "",
                    match.text(),
                    Table.cut(String.join("; ", match.reasons()), 70)));
    return matches.stream().filter(Match::urgent).count();
  }

  private void awaitEmptyQueue() {
    Instant deadline = Instant.now().plus(PATIENCE);
    SqsQueue matches = stack.services().queue("matches");
    for (SqsQueue.Depth depth = matches.depth();
        depth.waiting() + depth.inFlight() > 0;
        depth = matches.depth()) {
      if (Instant.now().isAfter(deadline)) {
        throw new IllegalStateException(
            "the demo's posts were not classified; see the functions' log");
      }
      LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
    }
  }
}
