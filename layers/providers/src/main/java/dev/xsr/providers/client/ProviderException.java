package dev.xsr.providers.client;

import dev.xsr.core.Internal;

/** A call that did not succeed. The message says why and what to do, and holds no secret. */
public final class ProviderException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;
  private final boolean protectedAuthor;

  public ProviderException(String reason) {
    this(reason, 0);
  }

  /** For a refusal that came under another status than the one that it stands for. */
  @Internal
  public ProviderException(String reason, int status) {
    super(reason);
    this.status = status;
    this.protectedAuthor = false;
  }

  public ProviderException(Outcome outcome) {
    super(outcome.reason());
    this.status = outcome instanceof Outcome.Answered answered ? answered.status() : 0;
    this.protectedAuthor =
        outcome instanceof Outcome.Answered answered
            && answered.body().contains("\"x_account_protected\"");
  }

  /** The status of the answer, or 0 if none came. */
  public int status() {
    return status;
  }

  /** Whether only what was asked for is at fault, so that another query may still succeed. */
  @Internal
  public boolean isAboutTheQuery() {
    return status == 400 || status == 422 || status == 424 || protectedAuthor;
  }
}
