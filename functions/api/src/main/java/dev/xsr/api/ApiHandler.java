package dev.xsr.api;

import dev.xsr.aws.Services;

/** The function behind the API and the dashboard. */
public final class ApiHandler {
  public ApiHandler(Services unused) {}
}
