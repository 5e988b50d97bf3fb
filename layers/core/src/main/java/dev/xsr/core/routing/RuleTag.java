package dev.xsr.core.routing;

import dev.xsr.core.customers.Settings;
import dev.xsr.core.posts.Post;
import java.util.List;
import java.util.Optional;

/** The label {@code xsr:CUSTOMER:NAME} of a rule or monitor that {@code xsr sync} made. */
public record RuleTag(String customerId, String name) {
  private static final String PREFIX = "xsr:";

  /** Reads a label of ours. */
  public static Optional<RuleTag> parse(String label) {
    String[] parts = label.split(":", 3);
    return label.startsWith(PREFIX) && parts.length == 3 && Settings.isName(parts[1])
        ? Optional.of(new RuleTag(parts[1], parts[2]))
        : Optional.empty();
  }

  /** Whether {@code label} was made for this customer. */
  public static boolean isOf(String customerId, String label) {
    return parse(label).filter(tag -> tag.customerId().equals(customerId)).isPresent();
  }

  /** Whether only other customers' rules brought the post, as when two share a provider's key. */
  static boolean isForOthers(Post post, String customerId) {
    return post.upstream().stream().anyMatch(label -> parse(label).isPresent())
        && post.upstream().stream().noneMatch(label -> isOf(customerId, label));
  }

  /** Shortens the customer's own labels to their names, and drops those of other customers. */
  static Post keepOwn(Post post, String customerId) {
    List<String> names =
        post.upstream().stream()
            .filter(label -> isOf(customerId, label) || parse(label).isEmpty())
            .map(label -> parse(label).map(RuleTag::name).orElse(label))
            .distinct()
            .toList();
    return post.toBuilder().upstream(names).build();
  }

  public String label() {
    return PREFIX + customerId + ":" + name;
  }
}
