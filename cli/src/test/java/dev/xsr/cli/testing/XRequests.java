package dev.xsr.cli.testing;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import com.github.tomakehurst.wiremock.WireMockServer;
import dev.xsr.core.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Notes each request that a stand-in for X gets, for {@code scripts/check-x-requests}. */
public final class XRequests {
  private static final Path FILE = Path.of("target", "x-requests.jsonl");

  private XRequests() {}

  /** Notes all that {@code server} gets under {@code /x}. */
  static void listenTo(WireMockServer server) {
    server.addMockServiceRequestListener(
        (request, response) -> {
          if (request.getUrl().startsWith("/x/")) {
            note(
                request.getMethod().getName(),
                request.getUrl().substring("/x".length()),
                request.getBodyAsString());
          }
        });
  }

  /** {@code target} is the path and query as they were sent, below X's base address. */
  public static synchronized void note(String method, String target, String body) {
    try {
      Files.writeString(
          FILE,
          Json.write(Map.of("method", method, "target", target, "body", body)) + "\n",
          CREATE,
          APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
