package dev.xsr.providers.polling;

import dev.xsr.core.customers.Customer;
import dev.xsr.core.rules.Dialect;
import dev.xsr.providers.client.Account;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.sync.Search;
import dev.xsr.providers.sync.Searches;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * All that an account can tell of a customer's posts.
 *
 * @param unfit why each rule that has no feed has none
 */
record Feeds(List<Feed> all, List<Search> searched, List<String> unfit) {
  /** For a poll. What Xquik's monitors caught is listed for nothing. */
  static Feeds ofNew(Customer customer, Account account, Clock clock) {
    return account.provider() == Provider.X
        ? ofPast(customer, account, clock)
        : new Feeds(List.of(new XquikEvents(account)), List.of(), List.of());
  }

  /** For a backfill. A monitor holds nothing from before it ran, so both are searched. */
  static Feeds ofPast(Customer customer, Account account, Clock clock) {
    boolean x = account.provider() == Provider.X;
    Searches searches = new Searches(customer, x ? Dialect.X_SEARCH : Dialect.XQUIK);
    Map<String, Integer> seen = new HashMap<>();
    List<Feed> feeds = new ArrayList<>();
    for (Search search : searches.sendable()) {
      String id =
          account.provider().label()
              + "#"
              + search.name()
              + "#"
              + seen.merge(search.name(), 1, Integer::sum);
      feeds.add(
          x ? new RecentSearch(account, id, search, clock) : new XquikSearch(account, id, search));
    }
    return new Feeds(feeds, searches.sendable(), List.copyOf(searches.unfit().values()));
  }
}
