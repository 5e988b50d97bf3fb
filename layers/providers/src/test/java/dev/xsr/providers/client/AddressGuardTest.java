package dev.xsr.providers.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The decision alone: no address here is looked up or called. */
class AddressGuardTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0.0.0",
        "0.1.2.3",
        "10.0.0.1",
        "100.64.0.1",
        "100.127.255.255",
        "169.254.169.254",
        "172.16.0.1",
        "172.31.255.255",
        "192.0.0.1",
        "192.168.1.1",
        "198.19.0.1",
        "224.0.0.1",
        "255.255.255.255",
        "::",
        "fe80::1",
        "fec0::1",
        "fd00:ec2::254",
        "ff02::1",
        "::ffff:10.0.0.1",
        "::10.0.0.1",
        "64:ff9b::a00:1",
        "2002:a00:1::",
        "2001::1",
        "2001:db8::1"
      })
  void anAddressThatIsNotPublicIsRefusedEverywhere(String literal) throws IOException {
    assertThat(decisions(literal)).containsOnly(false);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "9.255.255.255",
        "11.0.0.0",
        "100.128.0.0",
        "172.15.255.255",
        "172.32.0.0",
        "223.255.255.255",
        "2001:200::1",
        "2a00::1"
      })
  void aPublicAddressIsAllowedOverHttpsOnly(String literal) throws IOException {
    assertThat(decisions(literal)).containsExactly(true, true, false, false);
  }

  @ParameterizedTest
  @ValueSource(strings = {"127.0.0.1", "127.9.9.9", "::1", "::ffff:127.0.0.1"})
  void loopbackIsAllowedOnTheLocalStackOnly(String literal) throws IOException {
    assertThat(decisions(literal)).containsExactly(false, true, false, true);
  }

  /** HTTPS on AWS, HTTPS locally, HTTP on AWS, HTTP locally. */
  private static List<Boolean> decisions(String literal) throws IOException {
    InetAddress address = InetAddress.getByName(literal);
    return List.of(
        AddressGuard.allows(address, true, false),
        AddressGuard.allows(address, true, true),
        AddressGuard.allows(address, false, false),
        AddressGuard.allows(address, false, true));
  }
}
