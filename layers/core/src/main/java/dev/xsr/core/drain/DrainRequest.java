package dev.xsr.core.drain;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/**
 * What a schedule or {@code xsr drain} asks for.
 *
 * @param sinceSeconds read everything this far back, in place of the checkpoint and the window
 */
public record DrainRequest(Run run, @Nullable Long sinceSeconds) {
  public DrainRequest {
    run = requireNonNullElse(run, Run.ENGAGEMENT);
    if (sinceSeconds != null && sinceSeconds <= 0) {
      throw new IllegalArgumentException("since must be longer than zero");
    }
  }
}
