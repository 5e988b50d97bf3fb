package dev.xsr.cli.commands;

import dev.xsr.cli.doctor.Doctor;
import dev.xsr.cli.doctor.Finding;
import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.cli.terminal.Table;
import dev.xsr.cli.terminal.Words;
import dev.xsr.core.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code xsr doctor}. */
@Internal
@Command(
    name = "doctor",
    description = "Checks the stack and its customers, and says how to mend each fault.")
public final class DoctorCommand extends Subcommand {
  @Option(
      names = "--customer",
      paramLabel = "ID",
      description = "Checks only this one of the customers.")
  private @Nullable String customer;

  @Option(names = "--json", description = "Prints JSON Lines.")
  private boolean json;

  @Mixin private StackOptions options;

  @Override
  public Integer call() {
    List<Finding> findings = Doctor.examine(options::connect, customer);
    findings.forEach(json ? this::printJson : this::show);
    long failed = count(findings, Finding.Result.FAILED);
    long unknown = count(findings, Finding.Result.UNKNOWN);
    long warnings = count(findings, Finding.Result.WARNING);
    if (!json) {
      out().println();
      out()
          .println(
              failed + unknown + warnings == 0
                  ? "All is well."
                  : Words.count(failed, "fault")
                      + " and "
                      + Words.count(warnings, "warning")
                      + (unknown == 0
                          ? "."
                          : "; " + Words.count(unknown, "check") + " could not be made."));
    }
    return failed + unknown == 0 ? 0 : 1;
  }

  private void show(Finding finding) {
    Table table = new Table(out(), 7, 12);
    table.row(
        finding.result() == Finding.Result.OK ? "ok" : finding.result().name(),
        finding.check(),
        (finding.customerId() == null ? "" : finding.customerId() + ": ") + finding.message());
    if (finding.fix() != null) {
      table.row("", "", "Fix: " + finding.fix());
    }
  }

  private static long count(List<Finding> findings, Finding.Result result) {
    return findings.stream().filter(finding -> finding.result() == result).count();
  }
}
