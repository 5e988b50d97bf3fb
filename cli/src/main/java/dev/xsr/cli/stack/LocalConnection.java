package dev.xsr.cli.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.aws.Environment;
import dev.xsr.aws.Services;
import dev.xsr.core.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;

/** A stack that {@code xsr local} is running. */
public final class LocalConnection implements Stack {
  private final LocalFile file;
  private final Services services;

  public LocalConnection(LocalFile file) {
    this.file = file;
    Map<String, String> variables = new HashMap<>(file.environment());
    System.getenv()
        .forEach(
            (name, value) -> {
              if (name.matches("XSR_\\w+_API_URL")) {
                variables.put(name, value);
              }
            });
    this.services = new Services(new Environment(variables), Clock.systemUTC());
  }

  /** Reaches the stack that runs on the folder {@code data}. */
  public static LocalConnection connect(Path data) {
    try {
      LocalConnection stack =
          new LocalConnection(Json.read(Files.readString(LocalFile.in(data)), LocalFile.class));
      if (stack.control("ping", "").status() == 200) {
        return stack;
      }
    } catch (AccessDeniedException e) {
      throw new IllegalStateException("the stack on " + data + " belongs to another user", e);
    } catch (IOException | UncheckedIOException e) {
      throw new IllegalStateException(notRunning(data), e);
    }
    throw new IllegalStateException(notRunning(data));
  }

  private static String notRunning(Path data) {
    return "no local stack is running on "
        + data
        + "; start one with 'xsr local', or give --data or --stack";
  }

  @Override
  public Services services() {
    return services;
  }

  @Override
  public String url() {
    return file.url();
  }

  @Override
  public <T> T invoke(String function, Object input, Class<T> answer) {
    Web.Answer got = control("invoke/" + function, Json.write(input));
    if (got.status() != 200) {
      throw new IllegalStateException(function + " failed: " + got.body());
    }
    return Json.read(got.body(), answer);
  }

  @Override
  public String settingsChanged() {
    control("refresh", "");
    return "now";
  }

  private Web.Answer control(String action, String body) {
    return Web.post(
        file.url() + "/_local/" + action,
        Map.of("Authorization", "Bearer " + file.adminToken()),
        body.getBytes(UTF_8));
  }
}
