package dev.xsr.cli.commands;

import dev.xsr.aws.wiring.ReplyDesks;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.cli.terminal.Table;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.inbox.Inbox;
import dev.xsr.core.inbox.InboxFilter;
import dev.xsr.core.inbox.Shelf;
import dev.xsr.core.replies.Provenance;
import dev.xsr.core.replies.Reply;
import dev.xsr.core.replies.ReplyState;
import dev.xsr.core.state.Page;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code xsr replies}. */
@Command(
    name = "replies",
    description =
        "Lists the reply queue, or exports who drafted and approved each published reply.")
public final class RepliesCommand extends Subcommand {
  @Parameters(paramLabel = "CUSTOMER", description = "The customer's id.")
  private String customerId;

  @Option(
      names = "--state",
      paramLabel = "STATE",
      description = "open, drafted, approved, published, rejected, failed or unknown.")
  private @Nullable ReplyState state;

  @Option(
      names = "--view",
      paramLabel = "VIEW",
      description = "waiting, leads, spam, sending, published, dismissed or rejected.")
  private @Nullable Shelf view;

  @Option(names = "--rebuild", description = "First makes the inbox's view again from the log.")
  private boolean rebuild;

  @Option(names = "--spam", description = "Only the mentions that were set aside as spam.")
  private boolean spam;

  @Option(
      names = "--since",
      paramLabel = "TIME",
      description =
          "How far back (default: 7d for what is decided; all time for what waits, or with --state published).")
  private @Nullable Duration since;

  @Option(names = "--json", description = "Prints JSON Lines.")
  private boolean json;

  @Option(names = "--csv", description = "Prints provenance as CSV.")
  private boolean csv;

  @Mixin private StackOptions options;

  @Override
  public Integer call() {
    if (json && csv) {
      throw new IllegalArgumentException("give --json or --csv, not both");
    }
    Stack stack = options.connect();
    Customer customer = stack.customer(customerId);
    if (rebuild) {
      ReplyDesks.views(stack.services()).reset(customerId);
    }
    Inbox inbox = ReplyDesks.inbox(stack.services(), customer, () -> true);
    InboxFilter filter =
        new InboxFilter(
            spam ? Shelf.SPAM : view,
            state,
            null,
            null,
            null,
            null,
            since == null ? null : Instant.now().minus(since));
    Table table = new Table(out(), 19, 9, 9, 44);
    out().print(csv ? Provenance.CSV_HEADER : "");
    for (Reply reply : Page.<Reply>all(null, after -> inbox.list(filter, after, 500).page())) {
      if (json) {
        printJson(reply);
      } else if (csv) {
        out().print(Provenance.csvRow(reply));
      } else {
        table.row(
            reply.tweetId(),
            reply.state().label(),
            reply.tone().label(),
            reply.mention().text(),
            Stream.of(reply.url(), reply.link(), reply.reason(), reply.text())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(""));
      }
    }
    return 0;
  }
}
