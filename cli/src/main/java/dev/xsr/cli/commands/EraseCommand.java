package dev.xsr.cli.commands;

import dev.xsr.aws.wiring.Erasures;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.cli.terminal.Table;
import dev.xsr.cli.terminal.Words;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.erasure.Eraser;
import dev.xsr.core.posts.Post;
import dev.xsr.core.spelling.Handles;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code xsr erase}. */
@Command(
    name = "erase",
    description =
        "Blanks the text and author of a post, or of all an author's posts. This cannot be undone.")
public final class EraseCommand extends Subcommand {
  private static final Pattern POST_URL =
      Pattern.compile("https?://[^/]+/.*status(?:es)?/([0-9]+).*");

  private record Found(String customerId, String tweetId) {}

  @Parameters(arity = "0..1", paramLabel = "CUSTOMER", description = "The customer's id.")
  private @Nullable String customerId;

  @Option(names = "--all-customers", description = "Erases from every customer's log.")
  private boolean everyone;

  @Option(
      names = "--post",
      paramLabel = "ID",
      description = "A post's id or address. May be repeated.")
  private List<String> posts = new ArrayList<>();

  @Option(
      names = "--author",
      paramLabel = "HANDLE",
      description = "An author's handle, profile address or numeric id.")
  private @Nullable String author;

  @Option(names = "--dry-run", description = "Lists the posts, and erases nothing.")
  private boolean dryRun;

  @Option(names = "--json", description = "Prints JSON.")
  private boolean json;

  @Mixin private StackOptions options;

  @Override
  public Integer call() {
    if (everyone == (customerId != null)) {
      throw new IllegalArgumentException("give either a customer or --all-customers");
    }
    if (posts.isEmpty() == (author == null)) {
      throw new IllegalArgumentException("give either --post or --author");
    }
    String handle = author == null ? null : handle(author);
    Set<String> named = new TreeSet<>(posts.stream().map(EraseCommand::postId).toList());
    Stack stack = options.connect();
    Eraser eraser = Erasures.eraser(stack.services());
    for (Customer customer :
        customerId == null
            ? stack.services().customers().all()
            : List.of(stack.customer(customerId))) {
      String id = customer.id();
      Set<String> ids = handle == null ? named : eraser.postsBy(id, handle);
      if (dryRun) {
        ids.forEach(post -> print(json, new Found(id, post), id + "  " + post));
        tell(id + ": would erase " + Words.count(ids.size(), "post") + ". Nothing was changed.");
      } else {
        Eraser.Report report = eraser.erase(id, ids);
        print(
            json,
            report,
            id + ": " + report.posts() + " erased, and removed from " + report.quotes() + " more");
      }
    }
    return 0;
  }

  private static String handle(String given) {
    return Handles.read(given)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "'" + Table.printable(given) + "' is not a handle or an author's id"));
  }

  private static String postId(String given) {
    // A list of ids that was saved on Windows brings a byte-order mark and carriage returns.
    String typed = given.replace("\uFEFF", "").strip();
    Matcher url = POST_URL.matcher(typed);
    String id = url.matches() ? url.group(1) : typed;
    if (!Post.isId(id)) {
      throw new IllegalArgumentException(
          "'" + Table.printable(given) + "' is not a post's id or address");
    }
    return id;
  }
}
