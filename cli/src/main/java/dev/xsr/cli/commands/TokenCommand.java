package dev.xsr.cli.commands;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.cli.terminal.Table;
import dev.xsr.core.json.Timestamps;
import dev.xsr.core.tokens.Role;
import dev.xsr.core.tokens.Token;
import dev.xsr.core.tokens.Tokens;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code xsr token}. */
@Command(
    name = "token",
    description = "Creates, lists and revokes tokens for the API, the dashboard and MCP.",
    subcommands = {
      TokenCommand.Create.class,
      TokenCommand.ListAll.class,
      TokenCommand.Revoke.class
    })
public final class TokenCommand {
  /** Whose tokens a command is about. */
  abstract static class Owned extends Subcommand {
    @Option(
        names = "--admin",
        description = "Admin tokens, which open every customer, in place of CUSTOMER.")
    boolean admin;

    @Option(names = "--json", description = "Prints JSON Lines.")
    boolean json;

    @Mixin StackOptions options;

    /** Checks the customer, who is null for admin tokens. */
    final Tokens tokensOf(@Nullable String customerId) {
      return tokensOf(Stream.ofNullable(customerId).toList());
    }

    final Tokens tokensOf(List<String> customerIds) {
      if (admin != customerIds.isEmpty()) {
        throw new IllegalArgumentException("give either CUSTOMER or --admin");
      }
      Stack stack = options.connect();
      customerIds.forEach(stack::customer);
      return new Tokens(stack.services().state(), stack.services().clock());
    }
  }

  @Command(name = "create", description = "Prints a new token, once. Only its hash is stored.")
  static final class Create extends Owned {
    private record Created(
        String token,
        String id,
        @Nullable String customerId,
        Role role,
        String name,
        List<String> customerIds,
        @Nullable Instant expiresAt) {}

    @Parameters(
        arity = "0..*",
        split = ",",
        paramLabel = "CUSTOMER",
        description = "The id of each customer that it opens.")
    private List<String> customerIds = new ArrayList<>();

    @Option(
        names = "--expires",
        paramLabel = "TIME",
        description = "How long it lasts, such as 12h or 30d (default: until it is revoked).")
    private @Nullable Duration lifetime;

    @Option(
        names = "--role",
        paramLabel = "ROLE",
        description =
            "read; agent (also consumes and drafts); operator (also approves, redrives and changes settings).")
    private @Nullable Role role;

    @Option(
        names = "--name",
        paramLabel = "NAME",
        description =
            "Who holds it, as lists and a reply's provenance show (default: its role and the start of its id).")
    private @Nullable String name;

    @Override
    public Integer call() {
      if (admin == (role != null) || role == Role.ADMIN) {
        throw new IllegalArgumentException(
            "give CUSTOMER with --role read, agent or operator; or --admin alone");
      }
      Tokens.Issued issued =
          tokensOf(customerIds)
              .create(
                  customerIds,
                  requireNonNullElse(role, Role.ADMIN),
                  name,
                  lifetime == null ? null : Instant.now().plus(lifetime));
      Token token = issued.token();
      print(
          json,
          new Created(
              issued.secret(),
              token.id(),
              token.customerId(),
              token.role(),
              token.name(),
              token.customerIds(),
              token.expiresAt()),
          issued.secret());
      tell("Its id is " + token.id() + ". The token will not be shown again.");
      return 0;
    }
  }

  @Command(name = "list", description = "Lists tokens by id, role and name.")
  static final class ListAll extends Owned {
    @Parameters(arity = "0..1", paramLabel = "CUSTOMER", description = "The customer's id.")
    private @Nullable String customerId;

    @Override
    public Integer call() {
      Table table = new Table(out(), 16, 8, 24);
      for (Token token : tokensOf(customerId).list(customerId)) {
        if (json) {
          printJson(token);
        } else {
          table.row(
              token.id(),
              token.role().label(),
              Timestamps.format(token.createdAt()),
              token.name(),
              token.customerIds().size() > 1 ? String.join(",", token.customerIds()) : "",
              token.expiresAt() == null ? "" : "until " + Timestamps.format(token.expiresAt()));
        }
      }
      return 0;
    }
  }

  @Command(name = "revoke", description = "Revokes a token. It fails from the next request on.")
  static final class Revoke extends Owned {
    @Parameters(
        arity = "1..2",
        paramLabel = "[CUSTOMER] ID",
        hideParamSyntax = true,
        description = "The customer's id, and the token's from 'xsr token list'.")
    private List<String> words;

    @Override
    public Integer call() {
      String customerId = words.size() == 2 ? words.get(0) : null;
      String id = words.get(words.size() - 1);
      if (!tokensOf(customerId).revoke(customerId, id)) {
        // Not echoed: it may be the token itself.
        throw new IllegalArgumentException("no token has that id; see 'xsr token list'");
      }
      print(json, Map.of("revoked", id), id + " revoked");
      return 0;
    }
  }
}
