package dev.xsr.cli.stack;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.aws.Environment;
import dev.xsr.core.Internal;
import java.util.Optional;
import software.amazon.awssdk.auth.credentials.ProfileCredentialsProvider;
import software.amazon.awssdk.auth.credentials.WebIdentityTokenFileCredentialsProvider;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.profiles.Profile;
import software.amazon.awssdk.profiles.ProfileFile;

/** A deployed stack could not be reached: the true cause, and what to do about it. */
@Internal
public final class UnreachableException extends IllegalStateException {
  private static final long serialVersionUID = 1;
  private static final String SIGN_IN =
      "sign in with 'aws login' or 'aws sso login', or set AWS_PROFILE to a profile that works";

  private final String reason;
  private final String remedy;

  private UnreachableException(String stack, String reason, String remedy, SdkException cause) {
    // AWS's own answers say enough for a command's one line.
    super(
        "cannot reach stack "
            + stack
            + ": "
            + reason
            + (cause instanceof AwsServiceException ? "" : "; " + remedy),
        cause);
    this.reason = reason;
    this.remedy = remedy;
  }

  public String reason() {
    return reason;
  }

  public String remedy() {
    return remedy;
  }

  /** Explains {@code e}, which a client made from the variables {@code own} threw. */
  public static UnreachableException of(String stack, SdkException e, Environment own) {
    if (e instanceof AwsServiceException refused) {
      String code = requireNonNullElse(refused.awsErrorDetails().errorCode(), "");
      return new UnreachableException(
          stack,
          requireNonNullElse(
              refused.awsErrorDetails().errorMessage(), String.valueOf(e.getMessage())),
          remedyFor(code),
          e);
    }
    String message = String.valueOf(e.getMessage());
    if (message.startsWith("Unable to load region")) {
      return new UnreachableException(
          stack,
          "no region is set",
          "set AWS_REGION to the stack's, or give your profile a region",
          e);
    }
    if (message.startsWith("Unable to load credentials")) {
      return new UnreachableException(stack, whyNoCredentials(own), SIGN_IN, e);
    }
    return new UnreachableException(
        stack, message, "check the network, any proxy, and AWS_REGION", e);
  }

  private static String remedyFor(String code) {
    if (code.startsWith("AccessDenied")) {
      return "use credentials with the permissions that docs/deployment.md lists for xsr";
    }
    if (code.equals("ValidationError")) {
      return "check the stack's name, and that AWS_PROFILE and AWS_REGION are those it was deployed with";
    }
    return code.matches("(?i).*(token|signature|client).*")
        ? SIGN_IN + "; AWS_ACCESS_KEY_ID, if it is set, comes before any profile"
        : "try again";
  }

  // The chain's message lists every source. The one that was set up is asked alone, for its cause.
  private static String whyNoCredentials(Environment own) {
    String name = own.find("AWS_PROFILE").orElse("default");
    if (own.find("AWS_WEB_IDENTITY_TOKEN_FILE").isPresent()) {
      return "the web identity gave no credentials: "
          + failureOf(
              () -> {
                try (var provider = WebIdentityTokenFileCredentialsProvider.create()) {
                  provider.resolveCredentials();
                }
              });
    }
    Optional<Profile> profile;
    try {
      profile = ProfileFile.defaultProfileFile().profile(name);
    } catch (RuntimeException e) {
      return "the AWS configuration cannot be read: " + e.getMessage();
    }
    if (profile.isEmpty()) {
      return own.find("AWS_PROFILE").isPresent()
          ? "there is no profile called '" + name + "'"
          : "no credentials were found in the environment, and there is no default profile";
    }
    return "the profile '"
        + name
        + "' gave no credentials: "
        + failureOf(
                () -> {
                  try (var provider = ProfileCredentialsProvider.create(name)) {
                    provider.resolveCredentials();
                  }
                })
            .replaceFirst(
                "(?s)Profile file contained no credentials.*", "it has no way to sign in");
  }

  private static String failureOf(Runnable attempt) {
    try {
      attempt.run();
      return "it failed once, and works now";
    } catch (RuntimeException e) {
      String message = requireNonNullElse(e.getMessage(), e.toString());
      String cause = e.getCause() == null ? null : e.getCause().getMessage();
      return cause == null || message.contains(cause) ? message : message + " (" + cause + ")";
    }
  }
}
