package dev.xsr.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.cli.files.CustomerFiles;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.cli.terminal.Table;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Classifier;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.routing.Item;
import dev.xsr.providers.payloads.Payloads;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code xsr classify}. */
@Command(
    name = "classify",
    description = "Shows where posts would go. Needs no stack and stores nothing.")
public final class ClassifyCommand extends Subcommand {
  private record Result(EventType type, Match details) {}

  @Parameters(index = "0", paramLabel = "CUSTOMER_FILE", description = "The customer file.")
  private Path customerFile;

  @Parameters(
      index = "1",
      paramLabel = "INPUT",
      description = "Payloads, one a line; - is standard input.")
  private Path input;

  @Option(names = "--json", description = "Prints one {type, details} a post, as JSON Lines.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    Classifier classifier =
        Classifier.of(CustomerFiles.read(open(customerFile), customerFile.toString()).customer());
    Table table = new Table(out(), 13, 60);
    try (BufferedReader lines = new BufferedReader(new InputStreamReader(open(input), UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        for (Item item : new Payloads().read(line.getBytes(UTF_8))) {
          if (item instanceof Item.Posted posted) {
            Classification decision = classifier.classify(posted.post());
            if (json) {
              printJson(
                  new Result(
                      EventType.of(decision.bucket()), Match.of(posted.post(), decision, null)));
            } else {
              table.row(
                  decision.bucket().label(),
                  posted.post().text(),
                  String.join("; ", decision.reasons()));
            }
          }
        }
      }
    }
    return 0;
  }
}
