package dev.xsr.core.replies;

/**
 * The customer has no working credentials, so a person must post. The message says how to mend it.
 */
public final class NoCredentialsException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public NoCredentialsException(String reason) {
    super(reason);
  }
}
