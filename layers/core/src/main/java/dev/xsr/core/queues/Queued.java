package dev.xsr.core.queues;

/** A message on one of the router's queues. */
public interface Queued {
  /** The format that this release writes and the newest that it reads. */
  int FORMAT = 1;

  /** The format version that the message was written in. */
  int v();

  /** Whose work it is. The queue shares its consumers fairly between customers by this. */
  String customerId();

  /** Ties together the log lines of one delivery or run, across queues. */
  String correlationId();
}
