package dev.xsr.poller;

import dev.xsr.aws.Services;

/** The function behind the poll schedule. */
public final class PollerHandler {
  public PollerHandler(Services unused) {}
}
