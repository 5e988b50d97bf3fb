package dev.xsr.aws.priming;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.json.Json;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import org.slf4j.LoggerFactory;

/**
 * Answers a rehearsal's AWS calls on loopback with just enough to go on, and keeps nothing. A real
 * socket warms the HTTP client too; each answer closes its connection.
 */
final class StandIn implements Closeable {
  private static final String SETTINGS =
      """
      {"customer":{"id":"priming","brand":{"handles":["priming"],"terms":["priming"]},
       "sources":[{"id":"priming","scheme":"xquik"}]},"text":""}""";

  private final ServerSocket server =
      new ServerSocket(0, 8, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));

  StandIn() throws IOException {
    Thread thread = new Thread(this::serve, "priming");
    thread.setDaemon(true);
    thread.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getLocalPort();
  }

  private void serve() {
    while (!server.isClosed()) {
      try (Socket socket = server.accept()) {
        exchange(socket);
      } catch (IOException e) {
        LoggerFactory.getLogger(StandIn.class).debug("a rehearsed call ended early", e);
      }
    }
  }

  private static void exchange(Socket socket) throws IOException {
    // ISO-8859-1 gives one character for each byte, as Content-Length counts.
    BufferedReader in =
        new BufferedReader(
            new InputStreamReader(socket.getInputStream(), StandardCharsets.ISO_8859_1));
    int length = 0;
    for (String line = in.readLine(); line != null && !line.isEmpty(); line = in.readLine()) {
      if (line.toLowerCase(Locale.ROOT).startsWith("content-length:")) {
        length = Integer.parseInt(line.substring(line.indexOf(':') + 1).strip());
      }
    }
    CharBuffer body = CharBuffer.allocate(length);
    while (body.hasRemaining()) {
      if (in.read(body) < 0) {
        throw new EOFException();
      }
    }
    byte[] answer =
        Json.write(answer(Json.tree(body.flip().toString().getBytes(StandardCharsets.ISO_8859_1))))
            .getBytes(UTF_8);
    OutputStream out = socket.getOutputStream();
    out.write(
        ("HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: " + answer.length + "\r\n\r\n")
            .getBytes(UTF_8));
    out.write(answer);
  }

  private static Map<String, Object> answer(JsonNode request) {
    if (request.has("MessageBody")) {
      return Map.of(
          "MessageId",
          Priming.NAME,
          "MD5OfMessageBody",
          HexFormat.of()
              .formatHex(
                  software.amazon.awssdk.utils.Md5Utils.computeMD5Hash(
                      request.path("MessageBody").asText().getBytes(UTF_8))));
    }
    if (request.has("WithDecryption")) {
      return Map.of("Parameter", Map.of("Value", "{\"v\":1,\"secret\":{\"value\":\"priming\"}}"));
    }
    if (request.at("/Key/pk/S").asText().equals("customers")) {
      return Map.of(
          "Item",
          Map.of(
              "v", Map.of("N", "1"), "version", Map.of("N", "1"), "value", Map.of("S", SETTINGS)));
    }
    return Map.of();
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
