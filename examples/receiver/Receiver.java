import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Base64;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * Receives the router's webhooks, and keeps each batch exactly once as INBOX/WEBHOOK_ID.json.
 *
 * <p>Run: {@code WEBHOOK_SECRET=whsec_... java Receiver.java PORT INBOX}
 */
public final class Receiver {
  private static final int MAX_BODY = 64 * 1024 * 1024;
  private static final int TOLERANCE_SECONDS = 300;

  public static void main(String[] args) throws IOException {
    String secret = System.getenv("WEBHOOK_SECRET");
    if (args.length != 2 || secret == null) {
      System.err.println("usage: WEBHOOK_SECRET=whsec_... java Receiver.java PORT INBOX");
      System.exit(2);
    }
    byte[] key = Base64.getDecoder().decode(secret.replaceFirst("^whsec_", ""));
    Path inbox = Files.createDirectories(Path.of(args[1]));
    // The server takes one request at a time, so two copies of a batch cannot race.
    HttpServer server =
        HttpServer.create(new InetSocketAddress("127.0.0.1", Integer.parseInt(args[0])), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(receive(exchange, key, inbox), -1);
          }
        });
    server.start();
    System.out.println("http://127.0.0.1:" + server.getAddress().getPort() + "/");
  }

  private static int receive(HttpExchange exchange, byte[] key, Path inbox) throws IOException {
    byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY);
    if (!authentic(exchange.getRequestHeaders(), body, key)) {
      return 401;
    }
    Path file = inbox.resolve(exchange.getRequestHeaders().getFirst("webhook-id") + ".json");
    if (Files.exists(file)) {
      return 200; // A repeat. It is answered with success, and starts nothing.
    }
    // One atomic step both stores the work and remembers its id, before the answer is given.
    Path part = Files.createTempFile(inbox, ".", ".part");
    Files.write(part, body, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
    Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
    return 202;
  }

  private static boolean authentic(Headers headers, byte[] body, byte[] key) {
    String id = header(headers, "webhook-id");
    String timestamp = header(headers, "webhook-timestamp");
    if (!id.matches("[\\w-]{1,200}")
        || !timestamp.matches("\\d{1,12}")
        || Math.abs(Instant.now().getEpochSecond() - Long.parseLong(timestamp))
            > TOLERANCE_SECONDS) {
      return false;
    }
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(key, "HmacSHA256"));
      mac.update((id + "." + timestamp + ".").getBytes(UTF_8));
      String expected = "v1," + Base64.getEncoder().encodeToString(mac.doFinal(body));
      return Stream.of(header(headers, "webhook-signature").split(" "))
          .anyMatch(one -> MessageDigest.isEqual(one.getBytes(UTF_8), expected.getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String header(Headers headers, String name) {
    return headers.containsKey(name) ? headers.getFirst(name) : "";
  }
}
