package dev.xsr.core.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import dev.xsr.core.posts.Reference;
import dev.xsr.core.text.CountedText;
import dev.xsr.core.text.Hostile;
import java.util.AbstractList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.From;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.statistics.Statistics;

class RulePropertiesTest {
  @Property(tries = 300, seed = "1")
  void theIndexAgreesWithEvaluatingEveryRule(@ForAll Random random) {
    List<Query> rules =
        Stream.generate(() -> parsed(clause(random, 3)))
            .limit(40)
            .flatMap(Optional::stream)
            .toList();
    Document document = new Document(post(random));
    List<Integer> naive =
        IntStream.range(0, rules.size())
            .filter(i -> rules.get(i).matches(document))
            .boxed()
            .toList();
    assertThat(new RuleIndex(rules).matches(document)).isEqualTo(naive);
    Statistics.collect(!naive.isEmpty() && naive.size() < rules.size());
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 50));
  }

  @Property(tries = 2000, seed = "2")
  void proximityAgreesWithTryingEveryChoiceOfPlaces(
      @ForAll @Size(max = 9) List<@From("letters") String> words,
      @ForAll @Size(min = 1, max = 4) List<@From("letters") String> phrase,
      @ForAll @IntRange(max = 6) int slack) {
    assertThat(Sequences.find(words, phrase, slack) != null)
        .isEqualTo(fits(words, phrase, slack, List.of()));
  }

  private static boolean fits(
      List<String> words, List<String> phrase, int slack, List<Integer> places) {
    if (places.size() == phrase.size()) {
      IntSummaryStatistics moves =
          IntStream.range(0, places.size()).map(i -> places.get(i) - i).summaryStatistics();
      return moves.getMax() - moves.getMin() <= slack;
    }
    return IntStream.range(0, words.size())
        .filter(at -> !places.contains(at) && words.get(at).equals(phrase.get(places.size())))
        .anyMatch(
            at ->
                fits(words, phrase, slack, Stream.concat(places.stream(), Stream.of(at)).toList()));
  }

  @Property(tries = 2000, seed = "3")
  void anyQueryIsRefusedWithAColumnOrRunsOnAnyText(
      @ForAll("queries") String rule, @ForAll("texts") String text) {
    CountedText counted = new CountedText(rule);
    try {
      Query query = new QueryParser(counted).parse();
      Document post = new Document(Post.builder("1", text + " " + rule).build());
      boolean matches = query.matches(post);
      assertThat(new RuleIndex(List.of(query)).matches(post)).hasSize(matches ? 1 : 0);
      assertThat(Evidence.of(query, post)).allMatch(post.post().text()::contains);
    } catch (RuleSyntaxException e) {
      assertThat(e.column()).isBetween(1, rule.length() + 1);
    }
    assertThat(counted.reads()).isLessThan(40L * (rule.length() + 1));
  }

  @Property(tries = 200, seed = "4")
  void aPhraseReadsEachWordABoundedNumberOfTimes(
      @ForAll @Size(min = 1, max = 4) List<@From("letters") String> unit,
      @ForAll @IntRange(max = 6) int slack) {
    AtomicLong reads = new AtomicLong();
    List<String> words =
        new AbstractList<>() {
          @Override
          public String get(int index) {
            reads.incrementAndGet();
            return unit.get(index % unit.size());
          }

          @Override
          public int size() {
            return 5000;
          }
        };
    List<String> phrase = Stream.concat(unit.stream(), Stream.of("absent")).toList();
    assertThat(Sequences.find(words, phrase, slack)).isNull();
    assertThat(reads.get()).isLessThanOrEqualTo((long) words.size() * phrase.size() * (slack + 1));
  }

  @Provide
  Arbitrary<String> letters() {
    return Arbitraries.of("a", "b", "c");
  }

  @Provide
  Arbitrary<String> texts() {
    return Hostile.text(20);
  }

  @Provide
  Arbitrary<String> queries() {
    return Arbitraries.frequencyOf(
        Tuple.of(10, Hostile.text(8)), Tuple.of(1, Hostile.repeated(QueryParser.MAX_LENGTH)));
  }

  private static Post post(Random random) {
    String quoted = sentence(random, random.nextInt(3));
    return Post.builder("1", sentence(random, random.nextInt(8)))
        .author(
            Author.of(
                pick(random, "mira", "acme"), random.nextBoolean() ? null : random.nextLong(200)))
        .quoted(quoted.isEmpty() ? null : new Reference(null, null, quoted))
        .links(
            random.nextBoolean()
                ? List.of()
                : List.of(pick(random, "https://red.example/kettle", "https://tea.example")))
        .build();
  }

  private static Optional<Query> parsed(String rule) {
    try {
      return Optional.of(Query.parse(rule));
    } catch (RuleSyntaxException e) {
      assertThat(e).hasMessageContaining("cannot stand alone");
      return Optional.empty();
    }
  }

  private static String clause(Random random, int depth) {
    return switch (random.nextInt(depth == 0 ? 3 : 6)) {
      case 0 -> sentence(random, 1);
      case 1 -> '"' + sentence(random, 2 + random.nextInt(2)) + '"' + pick(random, "", "~2", "~6");
      case 2 ->
          pick(
              random,
              "from:mira",
              "url:red.example",
              "url_contains:ea.ex",
              "followers_count:50..150",
              "is:quote",
              "has:links",
              "lang:en");
      default ->
          Stream.generate(() -> pick(random, "", "", "", "-") + clause(random, depth - 1))
              .limit(2 + random.nextInt(2))
              .collect(Collectors.joining(pick(random, " ", " OR "), "(", ")"));
    };
  }

  private static String sentence(Random random, int words) {
    return Stream.generate(
            () ->
                pick(random, "the", "red", "kettle", "boils", "#tea", "@acme", "$pot", "😡", "茶葉"))
        .limit(words)
        .collect(Collectors.joining(" "));
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
