package dev.xsr.cli.stack;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import jdk.net.ExtendedSocketOptions;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.client5.http.ssl.TlsSocketStrategy;
import software.amazon.awssdk.http.apache5.Apache5HttpClient;

/**
 * An HTTP client for an invocation, which can be silent for 15 minutes. A NAT forgets a connection
 * after about five, and the system's own keep-alive starts only after two hours.
 */
final class LongCalls {
  private static final int PROBE_SECONDS = 60;

  private LongCalls() {}

  static Apache5HttpClient.Builder client() {
    TlsSocketStrategy tls = DefaultClientTlsStrategy.createSystemDefault();
    return Apache5HttpClient.builder()
        .socketTimeout(Duration.ofMinutes(16))
        .tcpKeepAlive(true)
        .tlsSocketStrategy(
            (socket, host, port, attachment, context) ->
                tls.upgrade(keptAlive(socket), host, port, attachment, context));
  }

  static Socket keptAlive(Socket socket) throws IOException {
    socket.setKeepAlive(true);
    if (socket.supportedOptions().contains(ExtendedSocketOptions.TCP_KEEPIDLE)) {
      socket.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, PROBE_SECONDS);
      socket.setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, PROBE_SECONDS);
    }
    return socket;
  }
}
