package dev.xsr.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.cli.testing.Commands;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class HelpTest {
  static Stream<String> commands() {
    return names(new CommandLine(Xsr.class));
  }

  private static Stream<String> names(CommandLine command) {
    return command.getSubcommands().values().stream()
        .flatMap(
            sub ->
                Stream.concat(
                    Stream.of(sub.getCommandSpec().qualifiedName().substring("xsr ".length())),
                    names(sub)));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasHelpAndRefusesAnUnknownOption(String command) {
    assertThat(Commands.run("", (command + " --help").split(" ", -1)).ok().out())
        .startsWith("Usage: xsr " + command);
    assertThat(Commands.run("", (command + " --no-such-option").split(" ", -1)).exit())
        .isEqualTo(2);
  }
}
