package dev.xsr.benchmarks.rules;

import dev.xsr.core.posts.Post;
import dev.xsr.core.rules.Document;
import dev.xsr.core.rules.Query;
import dev.xsr.core.rules.RuleIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Checks that the things compared give the same matches, times them, and prints the ratios. */
public final class Main {
  private Main() {}

  /** Takes a file of one post's text a line, and then any of JMH's options. */
  public static void main(String[] args)
      throws IOException, RunnerException, CommandLineOptionException {
    if (args.length == 0 || !Files.isRegularFile(Path.of(args[0]))) {
      System.err.println(
          "usage: Main POSTS_FILE [JMH options]; the file has one post's text a line");
      System.exit(2);
    }
    String agreement = checkMatches(new Sample(args[0]).posts());
    CommandLineOptions given = new CommandLineOptions(Arrays.copyOfRange(args, 1, args.length));
    Collection<RunResult> results =
        new Runner(
                new OptionsBuilder()
                    .parent(given)
                    .include(RulesBenchmark.class.getName())
                    .param("posts", args[0])
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.MICROSECONDS)
                    .threads(1)
                    .forks(given.getForkCount().orElse(2))
                    .warmupTime(given.getWarmupTime().orElse(TimeValue.seconds(2)))
                    .measurementTime(given.getMeasurementTime().orElse(TimeValue.seconds(2)))
                    .shouldFailOnError(true)
                    .build())
            .run();
    System.out.println();
    System.out.println(agreement);
    ratio(
        "Lucene against the router, 1,000 rules",
        time(results, "lucene", ""),
        time(results, "router", ""));
    ratio(
        "10,000 rules against 10",
        time(results, "growing", "10000"),
        time(results, "growing", "10"));
    ratio(
        "Hostile text, ten times as long",
        time(results, "hostile", "50000"),
        time(results, "hostile", "5000"));
  }

  private static String checkMatches(List<Post> posts) throws IOException {
    List<Query> rules = new RuleMaker(posts).any(RulesBenchmark.RULES);
    RuleIndex index = new RuleIndex(rules);
    LuceneRules lucene = new LuceneRules(rules);
    RuleIndex few = new RuleIndex(new RuleMaker(posts).atEqualMatches(10));
    RuleIndex many = new RuleIndex(new RuleMaker(posts).atEqualMatches(10_000));
    int matches = 0;
    int equalMatches = 0;
    for (Post post : posts) {
      Document document = new Document(post);
      matches += same(index.matches(document), lucene.matches(document), post);
      equalMatches += same(few.matches(document), many.matches(document), post);
    }
    return String.format(
        Locale.ROOT,
        "%,d posts: the same %,d matches as Lucene, and the same %,d at 10 and 10,000 rules",
        posts.size(),
        matches,
        equalMatches);
  }

  private static int same(List<Integer> one, List<Integer> other, Post post) {
    if (!one.equals(other)) {
      throw new IllegalStateException(
          "rules " + one + " against " + other + " for: " + post.text());
    }
    return one.size();
  }

  /** The mean time of a benchmark at a number of rules or a length; NaN if it was left out. */
  private static double time(Collection<RunResult> results, String name, String size) {
    return results.stream()
        .filter(result -> result.getParams().getBenchmark().endsWith("." + name))
        .filter(
            result ->
                size.isEmpty()
                    || size.equals(result.getParams().getParam("rules"))
                    || size.equals(result.getParams().getParam("length")))
        .mapToDouble(result -> result.getPrimaryResult().getScore())
        .findFirst()
        .orElse(Double.NaN);
  }

  private static void ratio(String what, double slow, double fast) {
    if (!Double.isNaN(slow / fast)) {
      System.out.printf(
          Locale.ROOT, "%s: %.2fx (%.1f and %.1f us)%n", what, slow / fast, slow, fast);
    }
  }
}
