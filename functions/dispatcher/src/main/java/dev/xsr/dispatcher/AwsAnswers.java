package dev.xsr.dispatcher;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.delivery.Answer;
import java.time.Duration;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.core.exception.SdkException;

/**
 * What a failed call to AWS means for a delivery. AWS's message names our role and account, so only
 * its code is kept.
 */
final class AwsAnswers {
  private AwsAnswers() {}

  /** By its status, except that throttling can come as a 400. */
  static Answer of(AwsServiceException e) {
    Answer answer = Answer.of(e.statusCode(), code(e), Duration.ZERO);
    return e.isThrottlingException()
        ? of(e, Answer.Verdict.FAILED, "HTTP " + e.statusCode())
        : answer;
  }

  static Answer of(AwsServiceException e, Answer.Verdict verdict, String error) {
    return new Answer(verdict, e.statusCode(), code(e), error, Duration.ZERO);
  }

  static Answer unreachable(String service, SdkException e) {
    return Answer.failed("could not reach " + service + " (" + e.getClass().getSimpleName() + ")");
  }

  private static String code(AwsServiceException e) {
    return requireNonNullElse(e.awsErrorDetails().errorCode(), "");
  }
}
