package dev.xsr.core.setup;

import dev.xsr.core.Internal;

/** The stored settings are not the version that the editor started from. */
@Internal
public final class SettingsConflictException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  SettingsConflictException(String message) {
    super(message);
  }
}
