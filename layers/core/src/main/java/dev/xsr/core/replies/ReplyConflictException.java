package dev.xsr.core.replies;

/** The reply is not in a state that allows the change, usually because someone else acted first. */
public final class ReplyConflictException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ReplyConflictException(String message) {
    super(message);
  }
}
