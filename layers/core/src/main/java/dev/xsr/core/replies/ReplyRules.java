package dev.xsr.core.replies;

import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Replies;
import dev.xsr.core.erasure.Eraser;
import dev.xsr.core.events.Match;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What X's rules and the customer's settings allow. */
final class ReplyRules {
  private ReplyRules() {}

  /** X lets most apps reply only to a post that mentions or quotes the account. */
  static Replies.Via via(Customer customer, Match mention) {
    Replies.Via via = customer.replies().via();
    return via != null
            && uncheckable(customer, mention).isEmpty()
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
      return Optional.of(
          Eraser.isErased(history.mention())
              ? "the post was deleted"
              : "the post is no longer kept, for its age or for an edit that has not arrived");
    }
    return customer.replies().hasOptedOut(author(history.match()))
        ? Optional.of("the author has opted out of replies")
        : Optional.empty();
  }

  /** Why the author cannot be held against the opt-outs, which leaves the reply to a person. */
  static Optional<String> uncheckable(Customer customer, Match mention) {
    Author author = author(mention);
    return mention.wasErased() || customer.replies().canCheck(author)
        ? Optional.empty()
        : Optional.of(
            "the author's %s is not known, so replies.optOut cannot be checked; look before you post"
                .formatted(author.username() == null ? "handle" : "id"));
  }

  /** What a person should know before approving {@code text}. None of it stops them. */
  static List<String> warnings(Customer customer, Match mention, @Nullable String text) {
    List<String> warnings = new ArrayList<>();
    uncheckable(customer, mention).ifPresent(warnings::add);
    if (text != null && via(customer, mention) == Replies.Via.X && ReplyText.cashtags(text) > 1) {
      warnings.add("X refuses a self-serve app's reply with more than one cashtag");
    }
    return warnings;
  }

  private static Author author(Match mention) {
    return new Author(mention.toPost().author().id(), mention.authorUsername(), null, null, null);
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
