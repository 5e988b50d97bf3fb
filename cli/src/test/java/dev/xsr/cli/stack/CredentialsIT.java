package dev.xsr.cli.stack;

import static com.github.tomakehurst.wiremock.client.WireMock.badRequest;
import static com.github.tomakehurst.wiremock.client.WireMock.containing;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static dev.xsr.cli.testing.TestStack.OUTSIDE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.cli.template.Template;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.tokens.Sha256;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Map;
import jdk.net.ExtendedSocketOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The SDK's real chain of credentials, in a process of its own, with all of AWS on loopback. */
class CredentialsIT {
  private static final String SESSION = "arn:aws:iam::123456789012:user/someone";

  @TempDir Path temp;

  @Test
  void aProfileOfAwsLoginSignsTheCalls() throws IOException {
    Files.writeString(
        temp.resolve(HexFormat.of().formatHex(Sha256.of(SESSION.getBytes(UTF_8))) + ".json"),
        """
        {"accessToken": {"accessKeyId": "FROMLOGIN", "secretAccessKey": "s", "sessionToken": "t",
           "accountId": "123456789012", "expiresAt": "%s"},
         "tokenType": "aws_sigv4", "clientId": "c", "refreshToken": "r", "idToken": "i", "dpopKey": "k"}"""
            .formatted(Instant.now().plus(Duration.ofHours(1))));
    OUTSIDE.stubFor(
        post("/")
            .withHeader("Authorization", containing("FROMLOGIN"))
            .willReturn(
                badRequest()
                    .withBody(
                        "<ErrorResponse><Error><Code>ValidationError</Code><Message>Stack with id absent does not exist</Message></Error></ErrorResponse>")));

    assertThat(xsr("doctor", "[default]\nregion = us-east-1\nlogin_session = " + SESSION))
        .contains("Stack with id absent does not exist", "Fix: Check the stack's name");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "status | [default]\\nregion=us-east-1\\nlogin_session=x | the profile 'default' gave no credentials: .*(?i:token)",
        "doctor | [default]\\nregion=us-east-1 | FAILED +access +The profile 'default' gave no credentials: it has no way to sign in",
        "doctor | [profile other] | No region is set"
      })
  void theTrueCauseIsGiven(String command, String config, String said) throws IOException {
    assertThat(xsr(command, config.replace("\\n", "\n")))
        .containsPattern(said)
        .doesNotContain("class path");
  }

  @Test
  void aLongCallIsProbedBeforeANatForgetsIt() throws IOException {
    try (Socket socket = LongCalls.keptAlive(new Socket())) {
      assertThat(socket.getKeepAlive()).isTrue();
      assertThat(socket.getOption(ExtendedSocketOptions.TCP_KEEPIDLE)).isLessThan(300);
    }
  }

  private String xsr(String command, String config) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(Template.home().resolve("xsr").toString(), command, "--stack", "absent")
            .redirectErrorStream(true);
    builder.environment().keySet().removeIf(name -> name.startsWith("AWS_"));
    builder
        .environment()
        .putAll(
            Map.of(
                "AWS_EC2_METADATA_DISABLED", "true",
                "AWS_ENDPOINT_URL", TestStack.outsideUrl(""),
                "AWS_CONFIG_FILE", Files.writeString(temp.resolve("config"), config).toString(),
                "AWS_SHARED_CREDENTIALS_FILE", temp.resolve("none").toString(),
                "AWS_LOGIN_CACHE_DIRECTORY", temp.toString()));
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.onExit().join().exitValue()).as(output).isEqualTo(1);
    return output;
  }
}
