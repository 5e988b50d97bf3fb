package dev.xsr.cli.faults.checker;

import static dev.xsr.cli.faults.checker.Tables.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.faults.checker.Tables.Row;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Holds the markers against what the agents received. */
record Batching(Evidence evidence, Fates fates, Broken broken) {
  void check(List<Row> rows) {
    Map<String, Set<String>> batchesOfPost = new HashMap<>();
    Map<String, Set<String>> postsOfWebhookId = new HashMap<>();
    Set<String> taken = new HashSet<>();
    for (Evidence.Received request : evidence.received) {
      JsonNode batch = json(request.body());
      Set<String> posts = new HashSet<>();
      for (JsonNode event : batch.path("events")) {
        broken.require(
            6,
            event.path("customerId").asText().equals(request.customer()),
            request.customer() + " was sent another customer's event");
        String post = event.path("id").asText().split(":", 3)[1];
        batchesOfPost
            .computeIfAbsent(post, unused -> new TreeSet<>())
            .add(batch.path("batchId").asText());
        // A version is left out once the one that replaces it is in the same batch.
        if (!fates.isSuperseded(post)) {
          posts.add(post);
        }
      }
      broken.require(
          4,
          postsOfWebhookId
              .computeIfAbsent(request.customer() + request.webhookId(), unused -> posts)
              .equals(posts),
          request.webhookId() + " changed its events between attempts");
      taken.addAll(request.taken() ? posts : Set.of());
    }
    Map<String, List<Row>> steps = rows.stream().collect(Collectors.groupingBy(Row::postId));
    for (Row mention : rows) {
      if (mention.type().equals("x_stream_brand_mention")) {
        String post = mention.postId();
        List<String> marked =
            steps.get(post).stream()
                .filter(row -> row.type().equals("x_stream_consumed"))
                .map(row -> row.field("batchId").asText())
                .toList();
        boolean mayBeSkipped =
            fates.isSuperseded(post) || (marked.isEmpty() && leftItsBucket(steps.get(post)));
        Set<String> arrived = batchesOfPost.getOrDefault(post, Set.of());
        broken.require(
            4,
            mayBeSkipped
                ? marked.size() <= 1 && marked.containsAll(arrived)
                : marked.size() == 1 && arrived.equals(Set.copyOf(marked)) && taken.contains(post),
            mention.key() + " is marked " + marked + " and arrived in " + arrived);
      }
    }
  }

  private static boolean leftItsBucket(List<Row> steps) {
    return steps.stream()
        .anyMatch(
            row ->
                row.type().equals("x_stream_corrected")
                    && row.field("bucket").asText().equals("noise"));
  }
}
