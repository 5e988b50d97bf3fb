package dev.xsr.core.replies;

/** The post is not in the customer's reply queue. */
public final class NoSuchReplyException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NoSuchReplyException() {
    super(
        "the post is not in the reply queue; a brand mention enters it when it is urgent, drained or consumed");
  }
}
