package dev.xsr.core.rules;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.posts.Post;
import dev.xsr.core.posts.Reference;
import dev.xsr.core.text.English;
import dev.xsr.core.text.Letters;
import dev.xsr.core.text.Text;
import dev.xsr.core.text.Token;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A post made ready for rules: split once, however many rules then read it. Immutable. */
public final class Document {
  /** Stands between two passages, so that no phrase reaches from one into the next. */
  private static final List<String> GAP = Collections.nCopies(Sequences.MAX_SLACK + 1, "");

  private final Post post;
  private final Text text;
  private final Text quoted;
  private final List<String> links;
  private final List<String> words = new ArrayList<>();
  private final int firstLinkWord;
  private final Set<String> keys = new HashSet<>(64);

  public Document(Post post) {
    this.post = post;
    Reference quote = post.quoted();
    text = Text.of(post.text());
    quoted = Text.of(quote == null ? "" : requireNonNullElse(quote.text(), ""));
    Set<String> addresses = new LinkedHashSet<>(post.links());
    addresses.addAll(text.links());
    addresses.addAll(quoted.links());
    links = List.copyOf(addresses);

    add(text);
    add(quoted);
    firstLinkWord = words.size();
    links.forEach(link -> add(Text.ofLink(link)));
    addAccounts();
    addFilters();
  }

  public Post post() {
    return post;
  }

  /** What the author wrote. */
  public Text text() {
    return text;
  }

  /** The text of the quoted post; empty if there is none. */
  public Text quoted() {
    return quoted;
  }

  /** The expanded links, and those written in either text. */
  public List<String> links() {
    return links;
  }

  /** The words of the text, the quoted post and each link, with empty words between these. */
  public List<String> words() {
    return Collections.unmodifiableList(words);
  }

  /** The part of {@link #words} that comes from links. */
  List<String> linkWords() {
    return words().subList(firstLinkWord, words.size());
  }

  /** Each word and tag, and each operator that holds for the post, as in {@code from:acme}. */
  public Set<String> keys() {
    return Collections.unmodifiableSet(keys);
  }

  private void add(Text passage) {
    if (!words.isEmpty() && !passage.tokens().isEmpty()) {
      words.addAll(GAP);
    }
    for (Token token : passage.tokens()) {
      words.add(token.word());
      keys.add(token.word());
    }
    keys.addAll(passage.tags());
  }

  private void addAccounts() {
    value("from:", post.author().username());
    value("from:", post.author().id());
    value("conversation_id:", post.conversationId());
    Reference parent = post.replyTo();
    if (parent != null) {
      keys.add("is:reply");
      value("to:", parent.username());
      value("to:", parent.authorId());
      value("in_reply_to_tweet_id:", parent.id());
    }
    Reference original = post.repostOf();
    if (original != null) {
      keys.add("is:retweet");
      value("retweets_of:", original.username());
      value("retweets_of:", original.authorId());
      value("retweets_of_tweet_id:", original.id());
    }
    Reference quote = post.quoted();
    value("quotes_of_tweet_id:", quote == null ? null : quote.id());
  }

  private void addFilters() {
    flag("is:quote", post.quoted() != null);
    flag("is:verified", Boolean.TRUE.equals(post.author().verified()));
    flag("has:links", !links.isEmpty());
    flag("has:media", !post.media().isEmpty());
    flag("has:images", post.media().contains("photo"));
    flag("has:video_link", post.media().contains("video") || post.media().contains("animated_gif"));
    for (String tag : text.tags()) {
      keys.add(
          switch (tag.charAt(0)) {
            case '#' -> "has:hashtags";
            case '$' -> "has:cashtags";
            default -> "has:mentions";
          });
    }
    for (Count count : Count.values()) {
      if (count.of(post) != null) {
        keys.add(count.key());
      }
    }
    // Some providers send no language, and a pasted "lang:en" would then never match.
    String language = English.primary(post.lang());
    if (language.isEmpty()) {
      flag("lang:en", English.is(null, text));
    } else {
      String code = Operators.languageCode(post.lang());
      keys.add("lang:" + language);
      keys.add("lang:" + code);
      if (code.equals("zh")) { // Chinese in a script that the provider did not name may be either.
        keys.addAll(List.of("lang:zh-cn", "lang:zh-tw"));
      }
    }
  }

  private void flag(String key, boolean holds) {
    if (holds) {
      keys.add(key);
    }
  }

  private void value(String operator, @Nullable String value) {
    if (value != null) {
      keys.add(operator + Letters.fold(value));
    }
  }
}
