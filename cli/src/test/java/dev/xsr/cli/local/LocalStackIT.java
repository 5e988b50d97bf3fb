package dev.xsr.cli.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.xsr.cli.stack.Sender;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.Web;
import dev.xsr.cli.testing.Commands;
import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.StackProcess;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Timeline;
import dev.xsr.core.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalStackIT {
  @TempDir Path temp;

  @Test
  void aFirstStartShowsTheDemoRefusesASecondStackAndLeavesNoProcess() throws IOException {
    Path data = temp.resolve("with space");
    List<ProcessHandle> processes;
    try (StackProcess stack =
        new StackProcess(data, Map.of("LC_ALL", "C"), "--port", "0").ready()) {
      processes = stack.processes();
      assertThat(stack.output())
          .contains("brand_mention", "lead_signal", "competitor", "noise", "Try next");
      assertThat(matches(stack.connect(), "demo"))
          .filteredOn(event -> !event.tweetId().startsWith("2104")) // Those are its history.
          .hasSize(36)
          .anyMatch(event -> event.detailsJson().contains("請求書"));
      assertThat(Json.tree(Files.readAllBytes(data.resolve("local.json"))).fieldNames())
          .toIterable()
          .contains("url", "adminToken", "sqsEndpoint", "dynamodbEndpoint", "eventsTable");
      for (String secret : List.of("local.json", "secrets/demo/xquik", "secrets/demo/sample")) {
        assertThat(
                PosixFilePermissions.toString(Files.getPosixFilePermissions(data.resolve(secret))))
            .isEqualTo("rw-------");
      }
      assertThat(
              Web.post(
                      stack.connect().url() + "/_local/invoke/DrainerFunction",
                      Map.of(),
                      new byte[0])
                  .status())
          .isEqualTo(401);

      assertFailsWithOneLine(new StackProcess(data, Map.of(), "--port", "0"), "already running");
      assertThat(data.resolve("local.json")).exists();
      assertFailsWithOneLine(
          new StackProcess(
              temp.resolve("other"),
              Map.of(),
              "--port",
              "" + URI.create(stack.connect().url()).getPort()),
          "cannot listen on port");
    }
    assertThat(processes).hasSize(2).noneMatch(ProcessHandle::isAlive);
    assertThat(Commands.run("", "status", "--data", data.toString()).err())
        .contains("no local stack is running");
  }

  @Test
  void afterKillNineEverythingAcknowledgedIsThereOnce() throws IOException {
    Path data = temp.resolve("data");
    Set<String> acknowledged = ConcurrentHashMap.newKeySet();
    try (StackProcess first =
        new StackProcess(data, Map.of(), "--port", "0", "--no-demo").ready()) {
      Commands.run(
              "{id: acme, brand: {terms: [Acme]}, sources: [{id: in, scheme: xquik}]}",
              "customer",
              "apply",
              "-",
              "--data",
              data.toString())
          .ok();
      Commands.run("secret", "secret", "set", "acme", "in", "--data", data.toString()).ok();
      Sender sender = new Sender(first.connect(), "acme", null);
      List<ProcessHandle> group = first.processes();
      Concurrently.run(8, i -> sendUntilKilled(sender, acknowledged, group));
    }

    List<ProcessHandle> processes;
    try (StackProcess second = new StackProcess(data, Map.of(), "--port", "0").ready()) {
      Stack stack = second.connect();
      await()
          .atMost(Duration.ofSeconds(60))
          .until(
              stack.services().queue("matches")::depth,
              depth -> depth.waiting() + depth.inFlight() == 0);
      assertThat(matches(stack, "acme"))
          .extracting(Event::tweetId)
          .containsAll(acknowledged)
          .doesNotHaveDuplicates();
      assertThat(stack.services().customers().find("demo")).as("not a first start").isEmpty();
      processes = second.processes();
      processes.get(0).destroyForcibly();
    }
    // Node notices that the JVM alone was killed. An ended orphan has no command left to show.
    await()
        .atMost(Duration.ofSeconds(30))
        .until(() -> processes.stream().allMatch(process -> process.info().command().isEmpty()));
  }

  @Test
  void aMissingNodeGetsOneLine() throws IOException {
    Path bin = Files.createDirectory(temp.resolve("bin"));
    for (String tool : List.of("dirname", "find", "head")) {
      Files.createSymbolicLink(bin.resolve(tool), Path.of("/usr/bin", tool));
    }
    assertFailsWithOneLine(
        new StackProcess(
            temp.resolve("data"),
            Map.of("PATH", bin.toString(), "JAVA_HOME", System.getProperty("java.home")),
            "--port",
            "0"),
        "Node was not found");
  }

  private static int sendUntilKilled(
      Sender sender, Set<String> acknowledged, List<ProcessHandle> group) {
    try {
      for (int tries = 0; tries < 1000 && acknowledged.size() < 200; tries++) {
        String id = UUID.randomUUID().toString();
        if (sender
                .send(
                    ("{\"eventType\":\"tweet.new\",\"data\":{\"id\":\""
                            + id
                            + "\",\"text\":\"Acme\"}}")
                        .getBytes(UTF_8))
                .status()
            == 200) {
          acknowledged.add(id);
        }
      }
    } catch (UncheckedIOException e) {
      assertThat(acknowledged)
          .as("only the kill ends a connection")
          .hasSizeGreaterThanOrEqualTo(200);
    }
    group.forEach(ProcessHandle::destroyForcibly);
    return 0;
  }

  private static Iterable<Event> matches(Stack stack, String customerId) {
    return Timeline.of(stack.services().events(), customerId, EventType.matches());
  }

  private static void assertFailsWithOneLine(StackProcess stack, String cause) {
    assertThat(stack.exit()).isEqualTo(1);
    assertThat(stack.output().lines().filter(line -> !line.startsWith("Picked up")))
        .singleElement()
        .asString()
        .contains(cause);
  }
}
