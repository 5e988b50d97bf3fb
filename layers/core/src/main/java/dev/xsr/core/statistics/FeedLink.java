package dev.xsr.core.statistics;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Tone;
import java.net.URLEncoder;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The parameters with which the feed lists a figure's posts. */
record FeedLink(String query) {
  static FeedLink to(Period period, Bucket... buckets) {
    return new FeedLink(
        "type=%s&since=%s&until=%s&superseded=false"
            .formatted(
                Stream.of(buckets).map(Bucket::label).collect(Collectors.joining(",")),
                period.since(),
                period.until()));
  }

  FeedLink with(Tone tone) {
    return with("tone", tone.label());
  }

  FeedLink with(String name, String value) {
    return new FeedLink(
        query + "&" + name + "=" + URLEncoder.encode(value, UTF_8).replace("+", "%20"));
  }
}
