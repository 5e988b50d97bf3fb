package dev.xsr.cli.rehearsal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.awaitility.Awaitility.await;

import dev.xsr.cli.template.Template;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.client.builder.AwsClientBuilder;
import software.amazon.awssdk.regions.Region;

/** MiniStack on loopback, and the ways to call it as the account's root. */
final class Emulator implements AutoCloseable {
  private final InetAddress loopback = InetAddress.getLoopbackAddress();
  private final Path work;
  private final int port;
  private final Process process;

  Emulator(Path work) throws IOException {
    this.work = work;
    try (ServerSocket free = new ServerSocket(0, 1, loopback)) {
      port = free.getLocalPort();
    }
    ProcessBuilder builder =
        new ProcessBuilder(Template.home().resolve("scripts/ministack").toString())
            .redirectErrorStream(true)
            .redirectOutput(work.resolve("ministack.log").toFile());
    builder
        .environment()
        .putAll(Map.of("GATEWAY_PORT", Integer.toString(port), "TMPDIR", work.toString()));
    process = builder.start();
  }

  void awaitReady() {
    await()
        .atMost(Duration.ofMinutes(3))
        .failFast("MiniStack stopped; see its log", () -> !process.isAlive())
        .ignoreExceptions()
        .untilAsserted(() -> new Socket(loopback, port).close());
  }

  String url() {
    return "http://127.0.0.1:" + port;
  }

  /** What sends any AWS client here, as root. */
  Map<String, String> variables() {
    return Map.of(
        "AWS_ENDPOINT_URL", url(),
        "AWS_REGION", "us-east-1",
        "AWS_DEFAULT_REGION", "us-east-1",
        "AWS_ACCESS_KEY_ID", "test",
        "AWS_SECRET_ACCESS_KEY", "test");
  }

  <B extends AwsClientBuilder<B, C>, C> C client(B builder) {
    return builder
        .endpointOverride(URI.create(url()))
        .region(Region.US_EAST_1)
        .credentialsProvider(
            StaticCredentialsProvider.create(AwsBasicCredentials.create("test", "test")))
        .build();
  }

  /** Runs a command that must end with {@code exit}, and returns its standard output. */
  String run(Path folder, String input, int exit, String... command) throws IOException {
    Path out = work.resolve("command.out");
    Path err = work.resolve("command.err");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectInput(Files.writeString(work.resolve("command.in"), input).toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().putAll(variables());
    assertThat(builder.start().onExit().join().exitValue())
        .as(() -> "the exit code of " + String.join(" ", command) + "\n" + read(out) + read(err))
        .isEqualTo(exit);
    return read(out);
  }

  private static String read(Path file) {
    return contentOf(file.toFile(), UTF_8);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
