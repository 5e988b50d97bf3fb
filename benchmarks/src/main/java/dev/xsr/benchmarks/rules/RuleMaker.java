package dev.xsr.benchmarks.rules;

import dev.xsr.core.posts.Post;
import dev.xsr.core.rules.Document;
import dev.xsr.core.rules.Query;
import dev.xsr.core.text.English;
import dev.xsr.core.text.Token;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Writes rules of the shapes that people use, from the words of real posts. Words are drawn as
 * often as they occur, short of the hundred or so commonest in English, so rules share words with
 * many posts that they do not match. The same posts always give the same rules.
 */
final class RuleMaker {
  private static final int MOST_TRIES_PER_RULE = 1000;

  private final Random random = new Random(7);
  private final List<Document> posts;
  private final List<String> words = new ArrayList<>();
  private final List<String> pairs = new ArrayList<>();
  private final List<String> tags = new ArrayList<>();

  RuleMaker(List<Post> posts) {
    this.posts = posts.stream().map(Document::new).toList();
    for (Document post : this.posts) {
      List<Token> tokens = post.text().tokens();
      for (int i = 0; i < tokens.size(); i++) {
        if (isKeyword(tokens.get(i))) {
          words.add(tokens.get(i).word());
          if (i > 0 && isKeyword(tokens.get(i - 1))) {
            pairs.add(tokens.get(i - 1).word() + " " + tokens.get(i).word());
          }
        }
      }
      post.text().tags().stream().filter(tag -> tag.matches("[#@][a-z]\\w+")).forEach(tags::add);
    }
    if (pairs.isEmpty() || tags.isEmpty()) {
      throw new IllegalArgumentException("the posts need words, and hashtags or mentions");
    }
  }

  /** Distinct rules, whatever they match. */
  List<Query> any(int count) {
    return make(count, rule -> true);
  }

  /** Ten rules that match some posts, and then rules that match none, {@code count} in all. */
  List<Query> atEqualMatches(int count) {
    List<Query> rules = new ArrayList<>(make(10, this::matchesAPost));
    rules.addAll(make(count - 10, rule -> !matchesAPost(rule)));
    return rules;
  }

  private boolean matchesAPost(Query rule) {
    return posts.stream().anyMatch(rule::matches);
  }

  private List<Query> make(int count, Predicate<Query> wanted) {
    Set<Query> rules = new LinkedHashSet<>();
    for (long tries = 0; rules.size() < count; tries++) {
      if (tries > (long) count * MOST_TRIES_PER_RULE) {
        throw new IllegalArgumentException("too few different posts for " + count + " rules");
      }
      Query rule = Query.parse(rule());
      if (wanted.test(rule)) {
        rules.add(rule);
      }
    }
    return List.copyOf(rules);
  }

  private String rule() {
    return switch (random.nextInt(8)) {
      case 0 -> word() + " " + word();
      case 1 -> "(" + word() + " OR " + word() + " OR " + word() + ") " + word() + " -" + word();
      case 2 -> "\"" + pick(pairs) + "\" -is:retweet";
      case 3 -> "\"" + word() + " " + word() + "\"~" + (1 + random.nextInt(6));
      case 4 -> pick(tags) + " " + word() + " lang:en";
      case 5 ->
          "(" + pick(tags) + " OR \"" + pick(pairs) + "\") (" + word() + " OR " + word() + ")";
      case 6 -> word() + " " + word() + " has:links -" + pick(tags);
      default -> "(" + word() + " " + word() + ") OR (" + word() + " \"" + pick(pairs) + "\")";
    };
  }

  private String word() {
    return pick(words);
  }

  private String pick(List<String> from) {
    return from.get(random.nextInt(from.size()));
  }

  private static boolean isKeyword(Token token) {
    return token.kind() == Token.Kind.WORD
        && token.word().matches("[a-z]{3,}")
        && !English.isCommon(token.word());
  }
}
