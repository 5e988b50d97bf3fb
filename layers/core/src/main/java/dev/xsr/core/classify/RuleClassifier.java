package dev.xsr.core.classify;

import dev.xsr.core.cues.Intents;
import dev.xsr.core.cues.Tones;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Reading;
import dev.xsr.core.metrics.Metrics;
import dev.xsr.core.posts.Post;
import dev.xsr.core.reading.Heads;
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
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Sorts posts by a customer's names, topics and rules. It gathers every ground for a bucket, lets
 * the first bucket in order win, and then scores the post. Tone and intent are {@link Meaning}'s.
 */
final class RuleClassifier implements Judge {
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
  private final Supplier<Heads> heads;
  private final Metrics metrics;
  private final boolean reads;

  RuleClassifier(Customer customer, Supplier<Heads> heads, Metrics metrics) {
    this.metrics = metrics;
    this.heads = heads;
    reads = customer.reading() == Reading.ENCODER;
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
  public Judgement judge(Post post) {
    return judge(post, false);
  }

  private Judgement judge(Post post, boolean toneOfNoise) {
    Scan scan = scan(post);
    Meaning meaning = new Meaning(scan, intents, heads, reads);
    List<Finding> findings = findings(scan, meaning);
    Bucket bucket =
        findings.stream().map(Finding::bucket).min(Comparator.naturalOrder()).orElse(Bucket.NOISE);
    List<Finding> grounds =
        scan.silenced().map(List::of).orElseGet(() -> grounds(findings, bucket));
    if (grounds.isEmpty()) {
      grounds = List.of(noise("none", "no brand, competitor, lead or rule matched"));
    }
    Meaning.Toned tone =
        toneOfNoise || grounds.get(0).bucket() != Bucket.NOISE
            ? meaning.tone()
            : Meaning.Toned.byCues(scan.tone().reading(), 0);
    if (meaning.obstacle() == Obstacle.NO_READER) {
      metrics.count("ReaderUnavailable");
    }
    return new Judgement(decide(scan, grounds, findings, tone, meaning), meaning.obstacle());
  }

  @Override
  public Classification withTone(Post post) {
    return judge(post, true).decision();
  }

  @Override
  public Optional<Study> study(Post post) {
    return new Meaning(scan(post), intents, heads, reads).study();
  }

  private Scan scan(Post post) {
    Document document = new Document(post);
    Text text = document.text();
    List<Text> passages = Passages.of(document);
    Names.Named named = names.in(document, passages);
    boolean english = English.is(post.lang(), text);
    List<Finding> byRule = rules.matching(document);
    boolean byRival = names.isAccountOf(Bucket.COMPETITOR, post.author().username());
    List<Span> spans =
        byRival ? List.of() : topics.in(text).stream().map(Terms.Found::span).toList();
    boolean mayBeLead = !byRival && !(spans.isEmpty() && named.rivals().isEmpty());
    return new Scan(
        post,
        text,
        english,
        named,
        byRule,
        silenced(post, passages).or(() -> grounds(byRule, Bucket.NOISE).stream().findFirst()),
        tones.weigh(text, Scan.names(named), english),
        spans,
        mayBeLead,
        mayBeLead ? intents.read(text, spans, named.rivals(), english) : Optional.empty());
  }

  /** Every ground for any bucket. */
  private List<Finding> findings(Scan scan, Meaning meaning) {
    List<Finding> findings = new ArrayList<>(scan.named().findings());
    Map<Bucket, String> otherSense = new TreeMap<>(scan.named().otherSense());
    meaning
        .otherSense()
        .ifPresent(
            why -> {
              findings.removeAll(scan.mentions());
              otherSense.put(Bucket.BRAND_MENTION, why);
            });
    lead(scan, meaning.intent()).ifPresent(findings::add);
    findings.addAll(scan.byRule());
    // The provider matched the same bare name that has just been ruled out.
    rules.upstream(scan.post()).stream()
        .filter(finding -> !otherSense.containsKey(finding.bucket()))
        .forEach(findings::add);
    otherSense.values().forEach(why -> findings.add(noise("other sense", why)));
    return findings;
  }

  private Classification decide(
      Scan scan,
      List<Finding> grounds,
      List<Finding> findings,
      Meaning.Toned tone,
      Meaning meaning) {
    Post post = scan.post();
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
    tone.reason().ifPresent(reasons::add);
    switch (meaning.obstacle()) {
      case OTHER_LANGUAGE -> reasons.add("not read for meaning: it does not look like English");
      case NO_READER -> reasons.add("read by the cues alone: the reader could not load");
      case NONE -> {}
    }
    double score = 0;
    if (bucket != Bucket.NOISE) {
      double margin =
          bucket == Bucket.LEAD_SIGNAL
              ? meaning.leadMargin()
              : tone.tone() == Tone.COMPLAINT ? tone.margin() : 0;
      score = scoring.raised(scoring.score(best.strength(), tone.tone(), post), margin);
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
        scan.named().competitors(),
        meaning.doubt());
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
  private static Optional<Finding> lead(Scan scan, Optional<Intents.Reading> reading) {
    Text text = scan.text();
    List<Span> subjects = scan.wanted();
    if (reading.isEmpty()) {
      return scan.topics().stream()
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
