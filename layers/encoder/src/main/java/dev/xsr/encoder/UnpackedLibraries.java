package dev.xsr.encoder;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * The temporary folder into which ONNX Runtime unpacks its native libraries. Left to itself, it
 * stays behind empty after a normal exit, and with some 20 MB in it after a kill.
 */
final class UnpackedLibraries {
  private UnpackedLibraries() {}

  /** Deletes it. A library that is loaded needs its file no longer. */
  static void delete() {
    try {
      // No public method names the folder, and a search could find that of a process still loading.
      Field field = Class.forName("ai.onnxruntime.OnnxRuntime").getDeclaredField("tempDirectory");
      field.setAccessible(true);
      if (field.get(null) instanceof Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
          for (Path file : files.toList()) {
            Files.delete(file);
          }
        }
        Files.delete(folder);
      }
    } catch (IOException | ReflectiveOperationException | RuntimeException e) {
      // It is gone already, or this is Windows, which locks a library in use. Only space is lost.
    }
  }
}
