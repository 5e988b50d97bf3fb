package dev.xsr.cli.local;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** The one address that anything local binds to. */
final class Loopback {
  static final String HOST = "127.0.0.1";

  private Loopback() {}

  static InetSocketAddress address(int port) throws IOException {
    return new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port);
  }

  static String url(int port) {
    return "http://" + HOST + ":" + port;
  }

  /** {@code preferred} if it is free, else (or for 0) any free port. */
  static int freePort(int preferred) throws IOException {
    try (ServerSocket probe = new ServerSocket()) {
      probe.bind(address(preferred));
      return probe.getLocalPort();
    } catch (BindException e) {
      if (preferred == 0) {
        throw e;
      }
      return freePort(0);
    }
  }
}
