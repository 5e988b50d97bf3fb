package dev.xsr.benchmarks.stack;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import software.amazon.awssdk.core.interceptor.Context;
import software.amazon.awssdk.core.interceptor.ExecutionAttributes;
import software.amazon.awssdk.core.interceptor.ExecutionInterceptor;

/**
 * Stands for the network between Lambda and AWS's services: while a file exists, every call of the
 * process that loads this waits first. A proxy would do the same, but take its share of the cores.
 */
public final class Delay implements ExecutionInterceptor {
  static final int MILLIS = 10;

  /** The system property that names the file. */
  static final String SWITCH = "benchmark.delay";

  private final Path on = Path.of(System.getProperty(SWITCH));

  @Override
  public void beforeTransmission(
      Context.BeforeTransmission context, ExecutionAttributes attributes) {
    if (Files.exists(on)) {
      long until = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(MILLIS);
      for (long left = until - System.nanoTime(); left > 0; left = until - System.nanoTime()) {
        LockSupport.parkNanos(left);
      }
    }
  }
}
