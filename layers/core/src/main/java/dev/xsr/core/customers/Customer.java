package dev.xsr.core.customers;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.classify.Bucket;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One customer's settings.
 *
 * @param upstream a provider's rule tag, monitor name or query, and the bucket that it stands for
 */
public record Customer(
    String id,
    Brand brand,
    List<Competitor> competitors,
    Leads leads,
    List<Rule> rules,
    Map<String, Bucket> upstream,
    Mute mute,
    Cues cues,
    Thresholds thresholds,
    Urgent urgent,
    List<Source> sources,
    Poll poll,
    Lookups lookups,
    List<Destination> destinations,
    Retries retries,
    Batches batches,
    Replies replies,
    SecondOpinion secondOpinion,
    Streaming stream,
    Sync sync,
    Retention retention,
    Compliance compliance,
    Reading reading,
    List<Tag> tags) {
  public Customer {
    id = Settings.name("id", id);
    brand = Settings.required("brand", brand);
    competitors = Settings.distinct("competitors", competitors, Competitor::name);
    leads = requireNonNullElse(leads, Leads.NONE);
    upstream =
        upstream == null ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(upstream));
    upstream.forEach((rule, bucket) -> Settings.required("the bucket for '" + rule + "'", bucket));
    mute = requireNonNullElse(mute, Mute.NONE);
    urgent = requireNonNullElse(urgent, Urgent.DEFAULT);
    sources = Settings.distinct("sources", sources, Source::id);
    rules = Settings.distinct("rules", rules, Rule::name);
    cues = requireNonNullElse(cues, Cues.DEFAULT);
    thresholds = requireNonNullElse(thresholds, Thresholds.DEFAULT);
    poll = requireNonNullElse(poll, Poll.DEFAULT);
    lookups = requireNonNullElse(lookups, Lookups.DEFAULT);
    destinations = Settings.distinct("destinations", destinations, Destination::id);
    SecretNames.checkDistinct(sources, destinations);
    retries = requireNonNullElse(retries, Retries.DEFAULT);
    batches = requireNonNullElse(batches, Batches.DEFAULT);
    replies = requireNonNullElse(replies, Replies.DEFAULT);
    secondOpinion = requireNonNullElse(secondOpinion, SecondOpinion.OFF);
    stream = requireNonNullElse(stream, Streaming.DEFAULT);
    sync = requireNonNullElse(sync, Sync.DEFAULT);
    retention = requireNonNullElse(retention, Retention.DEFAULT);
    compliance = requireNonNullElse(compliance, Compliance.DEFAULT);
    reading = requireNonNullElse(reading, Reading.ENCODER);
    tags = Settings.distinct("tags", tags, Tag::name);
  }

  /** The sections of format 1, for programs written against it. The others have their defaults. */
  public Customer(
      String id,
      Brand brand,
      List<Competitor> competitors,
      Leads leads,
      List<Rule> rules,
      Map<String, Bucket> upstream,
      Mute mute,
      Cues cues,
      Thresholds thresholds,
      Urgent urgent,
      List<Source> sources,
      Poll poll,
      Lookups lookups,
      List<Destination> destinations,
      Retries retries,
      Batches batches,
      Replies replies,
      SecondOpinion secondOpinion) {
    this(
        id,
        brand,
        competitors,
        leads,
        rules,
        upstream,
        mute,
        cues,
        thresholds,
        urgent,
        sources,
        poll,
        lookups,
        destinations,
        retries,
        batches,
        replies,
        secondOpinion,
        Streaming.DEFAULT,
        Sync.DEFAULT,
        Retention.DEFAULT,
        Compliance.DEFAULT,
        Reading.ENCODER,
        List.of());
  }

  /** The handle that replies, if the settings name one. */
  public Optional<String> replyingAccount() {
    return Optional.ofNullable(replies.account()).or(() -> brand.handles().stream().findFirst());
  }

  /** The source called {@code sourceId}, if there is one. */
  public Optional<Source> source(String sourceId) {
    return sources.stream().filter(source -> source.id().equals(sourceId)).findFirst();
  }
}
