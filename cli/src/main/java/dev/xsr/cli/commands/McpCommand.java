package dev.xsr.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.cli.mcp.ApiClient;
import dev.xsr.cli.mcp.StdioServer;
import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.core.tokens.Token;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code xsr mcp}. */
@Command(
    name = "mcp",
    description = {
      "Serves MCP on standard input and output, as a client of the API.",
      "It takes its token from XSR_TOKEN or --token-file. It can draft replies, and never approve them."
    })
public final class McpCommand extends Subcommand {
  private static final int MAX_TOKEN_FILE = 4096;

  @Option(
      names = "--url",
      paramLabel = "URL",
      description =
          "The API's address, in place of --data or --stack. It needs no AWS credentials.")
  private @Nullable String url;

  @Option(names = "--token-file", paramLabel = "FILE", description = "A file that holds the token.")
  private @Nullable Path tokenFile;

  @Option(
      names = "--customer",
      paramLabel = "ID",
      description = "The customer, for a token that opens several.")
  private @Nullable String customerId;

  @Mixin private StackOptions stack;

  @Override
  public Integer call() throws IOException {
    String secret = secret();
    ApiClient api = new ApiClient(url != null ? url : stack.connect().url(), secret);
    Token token = api.me();
    String customer = customerId != null ? customerId : token.customerId();
    if (customer == null || !token.reaches(customer)) {
      throw new IllegalArgumentException(
          customer == null
              ? "a token for more than one customer needs --customer"
              : "the token belongs to another customer");
    }
    err()
        .println(
            "Serving MCP for "
                + customer
                + " as "
                + token.name()
                + " ("
                + token.role().label()
                + ").");
    StdioServer.serve(api, customer, token.role(), in(), System.out);
    return 0;
  }

  // Not an option: any user of the machine can read a process's arguments.
  private String secret() throws IOException {
    if (tokenFile != null) {
      try (InputStream in = open(tokenFile)) {
        return new String(in.readNBytes(MAX_TOKEN_FILE), UTF_8).strip();
      }
    }
    String given = System.getenv().getOrDefault("XSR_TOKEN", "").strip();
    if (given.isEmpty()) {
      throw new IllegalArgumentException(
          "set XSR_TOKEN or give --token-file; 'xsr token create CUSTOMER --role agent' makes a token");
    }
    return given;
  }
}
