package dev.xsr.core.routing;

/** A payload in no shape that we know, or past a limit. */
public final class UnreadablePayloadException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UnreadablePayloadException(String reason) {
    super("unreadable payload: " + reason);
  }
}
