package dev.xsr.providers.client;

/** A call that did not succeed. The message says why and what to do, and holds no secret. */
public final class ProviderException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;

  public ProviderException(String reason) {
    super(reason);
    this.status = 0;
  }

  public ProviderException(Outcome outcome) {
    super(outcome.reason());
    this.status = outcome instanceof Outcome.Answered answered ? answered.status() : 0;
  }

  /** The status of the answer, or 0 if none came. */
  public int status() {
    return status;
  }
}
