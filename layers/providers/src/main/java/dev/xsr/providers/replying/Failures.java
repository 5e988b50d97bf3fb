package dev.xsr.providers.replying;

import dev.xsr.core.replies.ReplyChannel;
import dev.xsr.providers.client.Outcome;

/** What an attempt to post that did not succeed says about whether the reply is on X. */
final class Failures {
  private Failures() {}

  static ReplyChannel.Result of(Outcome outcome) {
    if (outcome instanceof Outcome.NotSent notSent) {
      return new ReplyChannel.NotSent(outcome.reason(), notSent.retryAt());
    }
    if (outcome instanceof Outcome.Answered answered && answered.status() == 429) {
      return new ReplyChannel.NotSent(outcome.reason(), answered.retryAt());
    }
    // A 5xx can come after the post was made, a 408 likewise, and a 409 speaks of an earlier
    // attempt.
    if (outcome instanceof Outcome.Answered answered
        && answered.status() / 100 == 4
        && answered.status() != 408
        && answered.status() != 409) {
      return new ReplyChannel.Refused(outcome.reason());
    }
    return new ReplyChannel.Unknown(outcome.reason());
  }
}
