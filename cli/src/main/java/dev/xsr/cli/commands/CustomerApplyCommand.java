package dev.xsr.cli.commands;

import static java.util.Objects.requireNonNull;

import dev.xsr.aws.Services;
import dev.xsr.aws.wiring.Judges;
import dev.xsr.cli.files.CustomerFiles;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.cli.terminal.Table;
import dev.xsr.cli.terminal.Words;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.customers.Revision;
import dev.xsr.core.preview.Preview;
import dev.xsr.core.setup.CustomerSecrets;
import dev.xsr.core.setup.Difference;
import dev.xsr.core.setup.SettingsEditor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code xsr customer apply}. */
@Command(
    name = "apply",
    description = "Checks customer files, stores them, and shows what each changed.")
final class CustomerApplyCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Customer files, or - for standard input. If one is invalid, none is stored.")
  private List<Path> files;

  @Mixin private StackOptions options;

  @Option(
      names = "--json",
      description = "Prints JSON; for a dry run, a line for each post that would change.")
  private boolean json;

  @Option(
      names = "--if-revision",
      paramLabel = "N",
      description = "Refuses unless the stored settings are at this version; 0 for a new customer.")
  private @Nullable Long ifRevision;

  @Option(
      names = "--dry-run",
      description =
          "Stores nothing, and shows which stored posts would get another bucket, tone or urgency.")
  private boolean dryRun;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "How many of the newest posts a dry run looks at (default: 10000).")
  private int limit = 10_000;

  @Override
  public Integer call() throws IOException {
    if (ifRevision != null && (files.size() > 1 || ifRevision < 0)) {
      throw new IllegalArgumentException("--if-revision takes one file's version, 0 or more");
    }
    Map<String, CustomerFile> all = new LinkedHashMap<>();
    for (Path file : files) {
      CustomerFile settings = CustomerFiles.read(open(file), file, err()::println);
      if (all.put(settings.customer().id(), settings) != null) {
        throw new IllegalArgumentException(
            file + " is a second file for " + settings.customer().id() + "; nothing was stored");
      }
    }
    Stack stack = options.connect();
    Revision.Stamp stamp =
        new Revision.Stamp(
            System.getProperty("user.name"),
            Revision.Via.COMMAND,
            stack.services().clock().instant());
    for (CustomerFile settings : all.values()) {
      if (dryRun) {
        preview(stack.services(), settings, stamp);
      } else {
        apply(stack, settings, stamp);
      }
    }
    return 0;
  }

  private void apply(Stack stack, CustomerFile settings, Revision.Stamp stamp) {
    Services services = stack.services();
    String id = settings.customer().id();
    SettingsEditor.Saved saved =
        new SettingsEditor(services.customers(), services.secrets(), stamp)
            .apply(settings, ifRevision);
    String holds = stack.settingsChanged();
    Revision replaced = saved.replaced();
    if (replaced != null) {
      showDifference(replaced, settings);
    }
    print(
        json,
        Map.of("id", id, "version", saved.version()),
        id + " is at version " + saved.version() + ", which holds " + holds + ".");
    if (replaced != null && mayBeAnothers(replaced, stamp)) {
      tell(
          Table.printable(
              "This replaced %s. To get it back: xsr customer show %s --revision %d | xsr customer apply -"
                  .formatted(whose(replaced), id, replaced.version())));
    }
    for (CustomerSecrets.Need need :
        new CustomerSecrets(services.secrets(), settings.customer()).needs()) {
      String remedy = "until you run 'xsr secret set %s %s'.".formatted(id, need.name());
      if (need.state() == CustomerSecrets.State.WITHHELD) {
        tell(
            "The secret %s was stored for another address, and is not sent to %s %s"
                .formatted(need.name(), need.sentTo(), remedy));
      } else if (need.lacking() && need.use() == CustomerSecrets.Use.SOURCE) {
        tell(
            "%s/webhooks/%s/%s refuses everything %s"
                .formatted(stack.url(), id, need.name(), remedy));
      }
    }
  }

  private void preview(Services services, CustomerFile settings, Revision.Stamp stamp) {
    Customer candidate = settings.customer();
    Optional<Revision> stored = services.customers().revisions().latest(candidate.id());
    if (stored.isPresent() && !stored.get().text().equals(settings.text())) {
      showDifference(stored.get(), settings);
      if (mayBeAnothers(stored.get(), stamp)) {
        tell(Table.printable("It would replace " + whose(stored.get()) + "."));
      }
    }
    long version = stored.map(Revision::version).orElse(0L);
    if (ifRevision != null && ifRevision != version) {
      throw new IllegalStateException(
          "it would be refused: the settings are at version " + version);
    }
    show(
        Preview.of(
            services.events(),
            candidate.id(),
            Judges.of(services, services.customers().find(candidate.id()).orElse(candidate)),
            Judges.of(services, candidate),
            limit,
            () -> true));
  }

  private static boolean mayBeAnothers(Revision revision, Revision.Stamp own) {
    Revision.Stamp saved = revision.saved();
    return saved == null || saved.via() != own.via() || !saved.by().equals(own.by());
  }

  private static String whose(Revision revision) {
    return (revision.saved() == null ? "what may be " : "")
        + "someone else's edit: "
        + revision.describe();
  }

  // On standard error, so that the result stays the one line that programs read.
  private void showDifference(Revision before, CustomerFile after) {
    tell("--- " + after.customer().id() + ", version " + before.version());
    Difference.between(before.text(), after.text()).forEach(line -> tell(Table.printable(line)));
  }

  private void show(Preview preview) {
    List<Preview.Move> all =
        Stream.concat(preview.moves().stream(), preview.changes().stream()).toList();
    if (json) {
      all.forEach(this::printJson);
    } else if (!all.isEmpty()) {
      Table table = new Table(out(), 19, 17, 17, 50).row("POST ID", "FROM", "TO", "POST", "WHY");
      Map<String, Long> ways = new TreeMap<>();
      for (Preview.Move move : all) {
        boolean stays = move.from() == move.to();
        String from = stays ? label(requireNonNull(move.was())) : move.from().label();
        String to = stays ? label(requireNonNull(move.becomes())) : move.to().label();
        table.row(move.tweetId(), from, to, move.text(), String.join("; ", move.reasons()));
        ways.merge(from + " -> " + to, 1L, Long::sum);
      }
      out().println();
      ways.forEach((way, count) -> out().println(way + ": " + Words.count(count, "post")));
    }
    (json ? err() : out())
        .printf(
            Locale.ROOT,
            "The file is valid, and would move %,d of %s%s. %sNothing was changed.%n",
            preview.moves().size(),
            Words.count(preview.examined(), "stored post"),
            preview.more() ? " (the newest; --limit looks further back)" : "",
            preview.changes().isEmpty()
                ? ""
                : Words.count(preview.changes().size(), "other post")
                    + " would change in tone or urgency. ");
  }

  private static String label(Preview.Verdict verdict) {
    return verdict.tone().label() + (verdict.urgent() ? ", urgent" : "");
  }
}
