package dev.xsr.core.queues;

import java.util.List;

/** The sending end of a queue. A call that returns has stored everything that it was given. */
public interface Outbox {
  void send(Queued message);

  /** Sends in as few calls as it can. After a failure, some may have been sent. */
  void sendAll(List<? extends Queued> messages);

  /** Puts {@code message} straight into this queue's dead-letter queue. */
  void deadLetter(Queued message, String reason);
}
