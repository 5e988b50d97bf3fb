package dev.xsr.cli.auth;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpServer;
import dev.xsr.cli.terminal.Table;
import dev.xsr.providers.signatures.Hmac;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Waits on loopback for the browser that an OAuth provider sends back. */
public final class Callback implements AutoCloseable {
  private final HttpServer server;

  public Callback(int port) throws IOException {
    try {
      server =
          HttpServer.create(
              new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
    } catch (BindException e) {
      throw new IllegalStateException(
          "cannot listen on port " + port + "; stop what has it, or give another --port", e);
    }
  }

  public String address() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/callback";
  }

  /** The code that comes back with {@code state}. A request with any other state is turned away. */
  public CompletableFuture<String> code(String state) {
    CompletableFuture<String> code = new CompletableFuture<>();
    server.createContext(
        "/callback",
        exchange -> {
          Map<String, String> query =
              Stream.of(requireNonNullElse(exchange.getRequestURI().getRawQuery(), "").split("&"))
                  .map(pair -> pair.split("=", 2))
                  .filter(pair -> pair.length == 2)
                  .collect(
                      Collectors.toMap(
                          pair -> pair[0],
                          pair -> URLDecoder.decode(pair[1], UTF_8),
                          (first, second) -> first));
          boolean ours = Hmac.same(state, query.getOrDefault("state", ""));
          try (exchange) {
            byte[] page =
                (ours
                        ? "You can close this tab and go back to the terminal."
                        : "This is not the sign-in that xsr is waiting for.")
                    .getBytes(UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
            exchange.sendResponseHeaders(ours ? 200 : 400, page.length);
            exchange.getResponseBody().write(page);
          }
          if (ours && query.containsKey("code")) {
            code.complete(query.get("code"));
          } else if (ours) {
            code.completeExceptionally(
                new IllegalStateException(
                    "the sign-in was refused: "
                        + Table.printable(query.getOrDefault("error", "no code came back"))));
          }
        });
    server.start();
    return code.orTimeout(10, TimeUnit.MINUTES);
  }

  /** Waits for {@link #code}, and throws its failure as one that a person can read. */
  public static String await(CompletableFuture<String> code) {
    try {
      return code.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof IllegalStateException refused
          ? refused
          : new IllegalStateException("nobody signed in within ten minutes", e);
    }
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
