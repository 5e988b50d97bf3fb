package dev.xsr.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.cli.Xsr;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;

/** Runs xsr commands in this JVM. */
public final class Commands {
  private Commands() {}

  /** Runs exactly these arguments. It starts no stack. */
  public static TestStack.Result run(String input, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exit = Xsr.run(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, args);
    return new TestStack.Result(exit, out.toString(UTF_8), err.toString(UTF_8));
  }
}
