package dev.xsr.core.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads the word lists that ship beside the classes. A line that starts with # is a comment. */
public final class WordFile {
  private WordFile() {}

  /** The lines of the resource {@code name} in {@code owner}'s package. */
  public static List<String> lines(Class<?> owner, String name) {
    try (InputStream in = owner.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException("the jar lacks " + name);
      }
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(String::strip)
          .filter(line -> !line.isEmpty() && !line.startsWith("#"))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Every word of a resource. */
  static Set<String> words(Class<?> owner, String name) {
    return lines(owner, name).stream()
        .flatMap(line -> Arrays.stream(line.split(" +")))
        .map(Letters::fold)
        .collect(Collectors.toUnmodifiableSet());
  }
}
