package dev.xsr.aws.status;

import dev.xsr.aws.Services;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.erasure.CheckProgress;
import dev.xsr.core.health.Trouble;
import dev.xsr.core.json.Timestamps;
import java.time.Duration;
import java.util.Optional;

/** Says when a customer keeps posts that were deleted on X. */
final class DeletionTroubles {
  private static final Duration LATE = Duration.ofDays(2);

  private DeletionTroubles() {}

  /** Makes one read if the check is on, and otherwise none. */
  static Optional<Trouble> of(Services services, Customer customer) {
    if (!customer.compliance().check()) {
      return customer.retention().days() != null
          ? Optional.empty()
          : advice(
              "deleted_posts_kept",
              "Posts that are deleted on X are kept here for good, though X allows 24 hours:"
                  + " neither compliance.check nor retention.days is on.",
              "Set 'compliance: {check: true}', which needs an X key, or 'retention: {days: 90}'.");
    }
    CheckProgress progress = CheckProgress.read(services.state(), customer.id()).value();
    CheckProgress.Problem problem = progress.problem();
    CheckProgress.Round last = progress.last();
    if (problem != null) {
      return advice(
          "compliance_failing",
          "Deleted posts are not being found: " + problem.message() + ".",
          "It tries again by itself once that is mended.");
    }
    return last != null && services.clock().instant().isBefore(last.at().plus(LATE))
        ? Optional.empty()
        : advice(
            "compliance_due",
            "No compliance check for deleted posts has finished "
                + (last == null ? "yet." : "since " + Timestamps.format(last.at()) + "."),
            "The poller makes it, unless the customer is paused or the stack has no schedule.");
  }

  private static Optional<Trouble> advice(String kind, String message, String remedy) {
    return Optional.of(new Trouble(kind, null, Trouble.Severity.ADVICE, message, remedy));
  }
}
