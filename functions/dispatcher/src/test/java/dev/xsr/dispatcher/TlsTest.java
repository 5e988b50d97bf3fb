package dev.xsr.dispatcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.xsr.core.delivery.Answer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Properties;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A loopback HTTPS server, with a certificate made for 127.0.0.1 alone. */
class TlsTest {
  private static final String PASSWORD = "invented";

  @Test
  void aDeliveryNeedsATrustedCertificateForItsHost(@TempDir Path folder) throws Exception {
    Path keys = folder.resolve("keys.p12");
    HttpsServer server = serve(keys);
    Properties before = (Properties) System.getProperties().clone();
    try {
      int port = server.getAddress().getPort();
      assertThat(post("127.0.0.1", port).error()).as("untrusted").startsWith("TLS failed");

      System.setProperty("javax.net.ssl.trustStore", keys.toString());
      System.setProperty("javax.net.ssl.trustStorePassword", PASSWORD);
      assertThat(post("127.0.0.1", port).status()).isEqualTo(204);
      assertThat(post("localhost", port).error()).as("another host's").startsWith("TLS failed");
    } finally {
      System.setProperties(before);
      server.stop(0);
    }
  }

  private static Answer post(String host, int port) {
    return new GuardedHttp(true, Clock.systemUTC())
        .post(
            URI.create("https://" + host + ":" + port),
            Map.of(),
            new byte[0],
            Duration.ofSeconds(30));
  }

  private static HttpsServer serve(Path keys) throws Exception {
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    Process making =
        new ProcessBuilder(
                keytool,
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=test",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                keys.toString(),
                "-storepass",
                PASSWORD)
            .start();
    assertThat(making.waitFor()).isZero();
    KeyManagerFactory managers =
        KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    managers.init(
        KeyStore.getInstance(keys.toFile(), PASSWORD.toCharArray()), PASSWORD.toCharArray());
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(managers.getKeyManagers(), null, null);
    HttpsServer server =
        HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setHttpsConfigurator(new HttpsConfigurator(context));
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(204, -1);
          }
        });
    server.start();
    return server;
  }
}
