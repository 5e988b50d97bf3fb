package dev.xsr.core.classify;

import dev.xsr.core.cues.Intents;
import dev.xsr.core.cues.Tones;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.posts.Post;
import dev.xsr.core.rules.Document;
import dev.xsr.core.text.English;
import dev.xsr.core.text.Letters;
import dev.xsr.core.text.Span;
import dev.xsr.core.text.Terms;
import dev.xsr.core.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Sorts posts by a customer's names, topics and rules. It gathers every ground for a bucket, lets
 * the first bucket in order win, and then scores the post. Immutable.
 */
final class RuleClassifier implements Classifier {
  private static final int MOST_GROUNDS = 4;
  private static final int MOST_MATCHED = 20;
  private static final String NOT_A_LEAD = "not a lead";

  private final Names names;
  private final CustomerRules rules;
  private final Terms<String> topics;
  private final Terms<String> mutedTerms;
  private final Set<String> mutedAuthors;
  private final Tones tones;
  private final Intents intents;
  private final Scoring scoring;

  RuleClassifier(Customer customer) {
    names = new Names(customer);
    rules = new CustomerRules(customer);
    topics = Terms.phrases(customer.leads().topics());
    mutedTerms = Terms.phrases(customer.mute().terms());
    mutedAuthors =
        customer.mute().authors().stream().map(Letters::fold).collect(Collectors.toSet());
    tones = new Tones(customer.cues());
    intents = new Intents(customer.cues());
    scoring = new Scoring(customer);
  }

  @Override
  public Classification classify(Post post) {
    Document document = new Document(post);
    List<Text> passages = Passages.of(document);
    Names.Named named = names.in(document, passages);
    boolean english = English.is(post.lang(), document.text());
    List<Span> spans = Stream.concat(named.brand().stream(), named.rivals().stream()).toList();
    Tones.Reading tone = tones.read(document.text(), spans, english);

    List<Finding> byRule = rules.matching(document);
    List<Finding> findings = new ArrayList<>(named.findings());
    lead(document, named, english).ifPresent(findings::add);
    findings.addAll(byRule);
    // The provider matched the same bare name that exclude or context has just ruled out.
    rules.upstream(post).stream()
        .filter(finding -> !named.otherSense().containsKey(finding.bucket()))
        .forEach(findings::add);
    named.otherSense().values().forEach(why -> findings.add(noise("other sense", why)));

    Optional<Finding> silenced =
        silenced(post, passages).or(() -> grounds(byRule, Bucket.NOISE).stream().findFirst());
    Bucket bucket =
        findings.stream().map(Finding::bucket).min(Comparator.naturalOrder()).orElse(Bucket.NOISE);
    List<Finding> grounds = silenced.map(List::of).orElseGet(() -> grounds(findings, bucket));
    if (grounds.isEmpty()) {
      grounds = List.of(noise("none", "no brand, competitor, lead or rule matched"));
    }
    return decide(post, grounds, findings, tone, named.competitors());
  }

  private Classification decide(
      Post post,
      List<Finding> grounds,
      List<Finding> findings,
      Tones.Reading tone,
      List<String> competitors) {
    Finding best = grounds.get(0);
    Bucket bucket = best.bucket();
    List<String> reasons =
        grounds.stream()
            .map(Finding::reason)
            .distinct()
            .limit(MOST_GROUNDS)
            .collect(Collectors.toCollection(ArrayList::new));
    if (bucket == Bucket.COMPETITOR) {
      findings.stream()
          .filter(finding -> finding.rule().equals(NOT_A_LEAD))
          .forEach(finding -> reasons.add(finding.reason()));
    }
    if (tone.tone() != Tone.OTHER) {
      reasons.add(tone.tone().label() + ": " + tone.words());
    }
    double score = 0;
    if (bucket != Bucket.NOISE) {
      score = scoring.score(best.strength(), tone.tone(), post);
      reasons.addAll(scoring.reasons(post));
      Optional<String> tooLow = scoring.tooLow(score);
      if (tooLow.isPresent()) {
        bucket = Bucket.NOISE;
        reasons.add(0, tooLow.get());
      }
    }
    List<String> matched =
        Stream.concat(grounds.stream(), findings.stream())
            .flatMap(finding -> finding.matched().stream())
            .distinct()
            .limit(MOST_MATCHED)
            .toList();
    boolean urgent = bucket == Bucket.BRAND_MENTION && scoring.isUrgent(score, tone.tone(), post);
    return new Classification(
        bucket,
        best.rule(),
        score,
        tone.tone(),
        urgent,
        List.copyOf(reasons),
        matched,
        competitors);
  }

  /** The findings for one bucket, strongest first. */
  private static List<Finding> grounds(List<Finding> findings, Bucket bucket) {
    return Arrays.stream(Finding.Strength.values())
        .flatMap(
            strength ->
                findings.stream().filter(f -> f.bucket() == bucket && f.strength() == strength))
        .toList();
  }

  /** Why the post is noise whatever else it matches, if it is. */
  private Optional<Finding> silenced(Post post, List<Text> passages) {
    String author = post.author().username();
    if (names.isAccountOf(Bucket.BRAND_MENTION, author)) {
      return Optional.of(noise("own post", "your own post: @" + author));
    }
    if (author != null && mutedAuthors.contains(Letters.fold(author))) {
      return Optional.of(noise("mute", "muted author: @" + author));
    }
    if (post.repostOf() != null) {
      return Optional.of(noise("repost", "a plain repost"));
    }
    return mutedTerms.firstIn(passages).map(term -> noise("mute", "muted term: " + term));
  }

  /** A lead, or the reason why a post that looks like one is not. */
  private Optional<Finding> lead(Document document, Names.Named named, boolean english) {
    if (names.isAccountOf(Bucket.COMPETITOR, document.post().author().username())) {
      return Optional.empty();
    }
    Text text = document.text();
    List<Span> spans = topics.in(text).stream().map(Terms.Found::span).toList();
    List<Span> subjects = spans.isEmpty() ? named.rivals() : spans;
    Optional<Intents.Reading> reading = intents.read(text, spans, named.rivals(), english);
    if (reading.isEmpty()) {
      return spans.stream()
          .findFirst()
          .map(span -> noise("none", "topic without buying intent: " + text.quote(span)));
    }
    Intents.Reading intent = reading.get();
    if (!intent.lead()) {
      return Optional.of(noise(NOT_A_LEAD, "not a lead, " + intent.kind() + ": " + intent.words()));
    }
    String subject = text.quote(subjects.get(0));
    String reason =
        "intent, "
            + intent.kind()
            + ": "
            + intent.words()
            + (intent.words().contains(subject) ? "" : " (about " + subject + ")");
    return Optional.of(
        new Finding(
            Bucket.LEAD_SIGNAL,
            "lead",
            Finding.Strength.DIRECT,
            reason,
            subjects.stream().map(text::quote).toList()));
  }

  private static Finding noise(String rule, String reason) {
    return new Finding(Bucket.NOISE, rule, Finding.Strength.INDIRECT, reason, List.of());
  }
}
