package dev.xsr.core.classify;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.customers.Competitor;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.posts.Post;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Sorts by whole-word handles and terms, intent wording and the provider's rule. */
final class RuleClassifier implements Classifier {
  private static final List<String> INTENT =
      List.of(
          "looking for",
          "recommend",
          "recommendations",
          "alternative",
          "alternatives",
          "need a",
          "need an",
          "switching from",
          "leaving");
  private static final List<String> COMPLAINT =
      List.of(
          "lost my",
          "broken",
          "still waiting",
          "charged twice",
          "not working",
          "is down",
          "refund");

  private final Customer customer;

  RuleClassifier(Customer customer) {
    this.customer = customer;
  }

  @Override
  public Classification classify(Post post) {
    String text = words(post.text());
    String author = requireNonNullElse(post.author().username(), "");
    List<String> complaint = found(text, COMPLAINT);
    Tone tone =
        !complaint.isEmpty()
            ? Tone.COMPLAINT
            : post.text().contains("?") ? Tone.QUESTION : Tone.OTHER;
    List<String> brand = names(text, customer.brand().handles(), customer.brand().terms());
    List<String> rivals =
        customer.competitors().stream()
            .filter(c -> !names(text, c.handles(), c.terms()).isEmpty())
            .map(Competitor::name)
            .toList();
    List<String> topics = found(text, customer.leads().topics());
    List<String> intent = found(text, INTENT);
    Optional<String> upstream =
        post.upstream().stream().filter(customer.upstream()::containsKey).findFirst();

    Bucket bucket = Bucket.NOISE;
    String reason = "nothing matched";
    if (post.repostOf() != null) {
      reason = "a plain repost";
    } else if (customer.brand().handles().stream().anyMatch(author::equalsIgnoreCase)) {
      reason = "the customer's own post";
    } else if (customer.mute().authors().stream().anyMatch(author::equalsIgnoreCase)
        || !found(text, customer.mute().terms()).isEmpty()) {
      reason = "muted";
    } else if (!brand.isEmpty() && found(text, customer.brand().exclude()).isEmpty()) {
      bucket = Bucket.BRAND_MENTION;
      reason = "brand: " + brand.get(0);
    } else if (!intent.isEmpty() && !(topics.isEmpty() && rivals.isEmpty())) {
      bucket = Bucket.LEAD_SIGNAL;
      reason = "intent: " + intent.get(0);
    } else if (!rivals.isEmpty()) {
      bucket = Bucket.COMPETITOR;
      reason = "competitor: " + rivals.get(0);
    } else if (upstream.isPresent()) {
      bucket = customer.upstream().getOrDefault(upstream.get(), Bucket.NOISE);
      reason = "upstream rule: " + upstream.get();
    }
    boolean authoritative =
        requireNonNullElse(post.author().followers(), -1L) >= customer.urgent().minFollowers()
            || customer.urgent().vips().stream().anyMatch(author::equalsIgnoreCase);
    double score =
        bucket == Bucket.NOISE
            ? 0
            : (5 + (complaint.isEmpty() ? 0 : 2) + (authoritative ? 2 : 0)) / 10.0;
    boolean urgent = bucket == Bucket.BRAND_MENTION && authoritative && tone == Tone.COMPLAINT;
    return new Classification(
        bucket, bucket.label(), score, tone, urgent, List.of(reason), brand, rivals);
  }

  private static List<String> names(String text, List<String> handles, List<String> terms) {
    return found(text, Stream.concat(handles.stream().map(h -> "@" + h), terms.stream()).toList());
  }

  private static List<String> found(String text, List<String> phrases) {
    return phrases.stream().filter(phrase -> text.contains(words(phrase))).toList();
  }

  private static String words(String text) {
    return " " + text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}_@]+", " ").strip() + " ";
  }
}
