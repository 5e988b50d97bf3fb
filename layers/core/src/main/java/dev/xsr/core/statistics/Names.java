package dev.xsr.core.statistics;

import dev.xsr.core.customers.Brand;
import dev.xsr.core.customers.Competitor;
import dev.xsr.core.customers.Customer;
import java.util.List;
import java.util.stream.Stream;

/** Whom figures compare. */
final class Names {
  private Names() {}

  static String own(Customer customer) {
    Brand brand = customer.brand();
    return brand.terms().isEmpty() ? "@" + brand.handles().get(0) : brand.terms().get(0);
  }

  /** Today's competitors, and any earlier one that was counted. */
  static List<String> rivals(Customer customer, Tally tally) {
    return Stream.concat(
            customer.competitors().stream().map(Competitor::name),
            tally.names(Tally.Kind.COMPETITOR))
        .distinct()
        .toList();
  }
}
