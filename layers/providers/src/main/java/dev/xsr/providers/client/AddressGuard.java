package dev.xsr.providers.client;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Decides which addresses a customer's settings may point at: public ones, and loopback on the
 * local stack.
 */
public final class AddressGuard {
  private record Block(BigInteger start, int bytes, int hostBits) {
    static Block of(String cidr) {
      String[] parts = cidr.split("/", 2);
      try {
        byte[] start = InetAddress.getByName(parts[0]).getAddress();
        return new Block(
            new BigInteger(1, start), start.length, start.length * 8 - Integer.parseInt(parts[1]));
      } catch (UnknownHostException e) {
        throw new IllegalArgumentException(cidr, e);
      }
    }

    boolean holds(byte[] address) {
      return address.length == bytes
          && new BigInteger(1, address).shiftRight(hostBits).equals(start.shiftRight(hostBits));
    }
  }

  /** IPv6 outside this is loopback, link-local, private, multicast, or IPv4 in disguise. */
  private static final Block GLOBAL_UNICAST = Block.of("2000::/3");

  /** The special-purpose blocks. Teredo (in 2001::/23) and 6to4 can wrap any IPv4 address. */
  private static final List<Block> NOT_PUBLIC =
      Stream.of(
              "0.0.0.0/8",
              "10.0.0.0/8",
              "100.64.0.0/10",
              "127.0.0.0/8",
              "169.254.0.0/16",
              "172.16.0.0/12",
              "192.0.0.0/24",
              "192.0.2.0/24",
              "192.88.99.0/24",
              "192.168.0.0/16",
              "198.18.0.0/15",
              "198.51.100.0/24",
              "203.0.113.0/24",
              "224.0.0.0/3",
              "2001::/23",
              "2001:db8::/32",
              "2002::/16",
              "3fff::/20")
          .map(Block::of)
          .toList();

  private AddressGuard() {}

  public static boolean allows(InetAddress address, boolean https, boolean localStack) {
    if (address.isLoopbackAddress()) {
      return localStack;
    }
    byte[] bytes = address.getAddress();
    return https
        && (bytes.length == 4 || GLOBAL_UNICAST.holds(bytes))
        && NOT_PUBLIC.stream().noneMatch(block -> block.holds(bytes));
  }
}
