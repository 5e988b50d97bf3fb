package dev.xsr.core.customers;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Author;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How approved replies are published.
 *
 * @param via null if a person posts every reply from a prefilled link
 * @param account the handle that replies; the brand's first handle if absent
 * @param dailyCap how many replies are published in one UTC day; the rest wait for the next
 * @param anyPost true only if X lets this app reply to posts that do not mention or quote it
 * @param optOut authors who asked not to be replied to, each by handle or numeric id
 * @param templates a first draft for each tone, in which {@code {author}} stands for the handle
 */
public record Replies(
    @Nullable Via via,
    @Nullable String account,
    Integer dailyCap,
    Boolean anyPost,
    List<String> optOut,
    Map<Tone, String> templates) {
  static final Replies DEFAULT = Json.read("{}", Replies.class);

  /** Who puts a reply on X. */
  public enum Via {
    X,
    XQUIK,
    MANUAL;

    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Replies {
    account =
        account == null
            ? null
            : Settings.handles(List.of(account)).stream().findFirst().orElse(null);
    dailyCap = Ranges.atLeast(0, "dailyCap", dailyCap, 50);
    if (dailyCap > 10_000) {
      throw new IllegalArgumentException(
          "dailyCap must be at most 10000, which is X's own daily limit for an app");
    }
    anyPost = requireNonNullElse(anyPost, false);
    optOut = Settings.handles(optOut);
    templates =
        templates == null ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(templates));
    templates.forEach((tone, text) -> Settings.required("the template for " + tone.label(), text));
  }

  /** Whether {@code optOut} names this author. */
  public boolean hasOptedOut(Author author) {
    return optOut.stream()
        .anyMatch(who -> who.equalsIgnoreCase(author.username()) || who.equals(author.id()));
  }

  /** Whether enough is known of an author to tell that no entry of {@code optOut} is theirs. */
  public boolean canCheck(Author author) {
    return optOut.stream()
        .allMatch(who -> (who.matches("[0-9]+") ? author.id() : author.username()) != null);
  }
}
