package dev.xsr.cli.doctor;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.xsr.core.Internal;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.awscore.exception.AwsServiceException;

/**
 * What one check found.
 *
 * @param customerId null if it is about the whole stack
 * @param fix null if there is nothing to mend
 */
@Internal
public record Finding(
    String check,
    @Nullable String customerId,
    Result result,
    String message,
    @Nullable String fix) {
  /** How a check ended. */
  public enum Result {
    OK,
    /** Posts get through, but a person should look. */
    WARNING,
    FAILED,
    /** The check could not be made, so nothing is known. */
    UNKNOWN;

    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static Finding ok(String check, String message) {
    return new Finding(check, null, Result.OK, message, null);
  }

  static Finding warning(String check, String message, String fix) {
    return new Finding(check, null, Result.WARNING, message, fix);
  }

  static Finding failed(String check, String message, String fix) {
    return new Finding(check, null, Result.FAILED, message, fix);
  }

  Finding about(String customer) {
    return new Finding(check, customer, result, message, fix);
  }

  /** What {@code faults} finds; else that all is {@code well}; or that it could not be told. */
  static List<Finding> of(String check, String well, Supplier<List<Finding>> faults) {
    List<Finding> found = of(check, faults);
    return found.isEmpty() ? List.of(ok(check, well)) : found;
  }

  /** What {@code look} finds, or that it could not. One check's failure stops no other. */
  static List<Finding> of(String check, Supplier<List<Finding>> look) {
    try {
      return look.get();
    } catch (RuntimeException e) {
      boolean denied =
          e instanceof AwsServiceException refused
              && (refused.statusCode() == 403
                  || String.valueOf(refused.awsErrorDetails().errorCode())
                      .startsWith("AccessDenied"));
      return List.of(
          new Finding(
              check,
              null,
              Result.UNKNOWN,
              "Could not be checked: " + requireNonNullElse(e.getMessage(), e.toString()),
              denied
                  ? "Use credentials with the permissions that docs/deployment.md lists for xsr."
                  : "Mend that, or try again."));
    }
  }
}
