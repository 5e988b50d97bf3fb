package dev.xsr.core.queues;

/** Trying this message again cannot help, so it is dead-lettered at once with this reason. */
public final class PermanentFailureException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public PermanentFailureException(String reason) {
    super(reason);
  }
}
