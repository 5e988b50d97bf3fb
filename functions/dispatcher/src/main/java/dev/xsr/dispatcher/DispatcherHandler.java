package dev.xsr.dispatcher;

import dev.xsr.aws.Services;

/** The function behind the urgent and deliveries queues. */
public final class DispatcherHandler {
  public DispatcherHandler(Services unused) {}
}
