package dev.xsr.core.replies;

import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Replies;
import dev.xsr.core.events.Match;
import dev.xsr.core.posts.Post;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What X's rules and the customer's settings allow. */
final class ReplyRules {
  private ReplyRules() {}

  /** X lets most apps reply only to a post that mentions or quotes the account. */
  static Replies.Via via(Customer customer, Match mention) {
    Replies.Via via = customer.replies().via();
    return via != null
            && customer
                .replyingAccount()
                .filter(
                    account -> customer.replies().anyPost() || addresses(mention.toPost(), account))
                .isPresent()
        ? via
        : Replies.Via.MANUAL;
  }

  /** Why this post must get no reply at all, if there is a reason. */
  static Optional<String> obstacle(Customer customer, ReplyHistory history) {
    if (history.erased()) {
      return Optional.of("the post was deleted");
    }
    String author = history.match().authorUsername();
    return customer.replies().optOut().stream().anyMatch(handle -> handle.equalsIgnoreCase(author))
        ? Optional.of("the author has opted out of replies")
        : Optional.empty();
  }

  private static boolean addresses(Post post, String account) {
    return Stream.of(post.replyTo(), post.quoted())
            .anyMatch(other -> other != null && account.equalsIgnoreCase(other.username()))
        || Pattern.compile(
                "(?<![\\w@])[@＠]" + Pattern.quote(account) + "(?![\\w@])", Pattern.CASE_INSENSITIVE)
            .matcher(post.text())
            .find();
  }
}
