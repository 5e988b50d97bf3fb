package dev.xsr.benchmarks.rules;

import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Classifier;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.posts.Post;
import dev.xsr.core.rules.Document;
import dev.xsr.core.rules.Query;
import dev.xsr.core.rules.RuleIndex;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The time from one post's raw text to the rules that it matches. {@link Main} runs it. */
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls the @Setup methods.
public class RulesBenchmark {
  static final int RULES = 1000;

  /** A thousand rules, in both engines. */
  @State(Scope.Thread)
  public static class Thousand {
    @Param("posts.txt")
    public String posts;

    Sample sample;
    RuleIndex index;
    LuceneRules lucene;

    @Setup
    public void setUp() throws IOException {
      sample = new Sample(posts);
      List<Query> rules = new RuleMaker(sample.posts()).any(RULES);
      index = new RuleIndex(rules);
      lucene = new LuceneRules(rules);
    }
  }

  /** Few or many rules, which have the same matches. */
  @State(Scope.Thread)
  public static class Growing {
    @Param("posts.txt")
    public String posts;

    @Param({"10", "10000"})
    public int rules;

    Sample sample;
    RuleIndex index;

    @Setup
    public void setUp() throws IOException {
      sample = new Sample(posts);
      index = new RuleIndex(new RuleMaker(sample.posts()).atEqualMatches(rules));
    }
  }

  /** A customer with a name, a rival and a topic, and a post that is one piece of text repeated. */
  @State(Scope.Thread)
  public static class Hostile {
    @Param({"5000", "50000"})
    public int length;

    List<Post> posts;
    Classifier classifier;

    @Setup
    public void setUp() {
      classifier =
          Classifier.of(
              CustomerFile.parse(
                      """
                      id: acme
                      brand: {terms: [Acme], exclude: [recipe]}
                      competitors: [{name: Potware}]
                      leads: {topics: [CRM]}
                      reading: cues
                      rules: [{name: near, bucket: competitor, query: '"a a a a acme"~6'}]
                      """)
                  .customer());
      posts =
          Stream.of(
                  "a ",
                  "a.",
                  "a@",
                  "#a",
                  "acme ",
                  "not ",
                  "why is ",
                  "need a CRM? ",
                  "\u0301\u0323",
                  "Σ",
                  "漢",
                  "😡",
                  "1,",
                  "http://a.b/c ")
              .map(piece -> "acme a" + piece.repeat((length - 6) / piece.length()))
              .map(text -> Post.builder("1", text).build())
              .toList();
    }
  }

  @Benchmark
  public List<Integer> router(Thousand state) {
    return state.index.matches(new Document(state.sample.next()));
  }

  @Benchmark
  public List<Integer> lucene(Thousand state) throws IOException {
    return state.lucene.matches(new Document(state.sample.next()));
  }

  @Benchmark
  public List<Integer> growing(Growing state) {
    return state.index.matches(new Document(state.sample.next()));
  }

  @Benchmark
  public List<Classification> hostile(Hostile state) {
    return state.posts.stream().map(state.classifier::classify).toList();
  }
}
