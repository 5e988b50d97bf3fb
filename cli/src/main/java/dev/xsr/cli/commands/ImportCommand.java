package dev.xsr.cli.commands;

import dev.xsr.cli.files.PostsFile;
import dev.xsr.cli.files.ReadOptions;
import dev.xsr.cli.files.Report;
import dev.xsr.cli.files.Spool;
import dev.xsr.cli.imports.Importer;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.ProgressBar;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.cli.terminal.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code xsr import}. */
@Command(
    name = "import",
    description =
        "Queues a file's posts to be sorted and stored. None wakes an agent as urgent, and running it again is safe.")
public final class ImportCommand extends Subcommand {
  private record Result(String customerId, long queued, long deletions, long bad) {}

  @Parameters(index = "0", paramLabel = "CUSTOMER", description = "The customer's id.")
  private String customerId;

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "Any file that classify reads; - is standard input.")
  private Path file;

  @Option(
      names = "--history",
      description =
          "Files each post under the time it was written, and hands it to no agent or queue.")
  private boolean history;

  @Option(names = "--json", description = "Prints JSON.")
  private boolean json;

  @Mixin private ReadOptions reading;
  @Mixin private StackOptions options;

  @Override
  public Integer call() throws IOException {
    Stack stack = options.connect();
    stack.customer(customerId);
    try (InputStream in = open(file);
        Spool input = Spool.of(file, in)) {
      PostsFile.checkMostlyReadable(input.path(), file, reading, err()::println);
      return queue(stack, input.path());
    }
  }

  private int queue(Stack stack, Path input) throws IOException {
    ProgressBar progress = new ProgressBar(err(), Files.size(input));
    Report report = new Report(file, progress::println);
    Importer importer = new Importer(stack.services(), customerId, history, report, progress);
    PostsFile.readAll(
        progress.watch(open(input)), input, reading, report, importer::add, importer::notice);
    long queued = importer.finish();
    print(
        json,
        new Result(customerId, queued, importer.deletions(), report.badRecords()),
        "Queued "
            + Words.count(queued, "post")
            + (importer.deletions() == 0
                ? ""
                : " and " + Words.count(importer.deletions(), "deletion"))
            + " for "
            + customerId
            + (history ? ", as history" : "")
            + ". Any that it has already stay as they are.");
    return report.finish();
  }
}
