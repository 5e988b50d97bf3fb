package dev.xsr.cli.faults.checker;

import static dev.xsr.cli.faults.checker.Tables.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.faults.checker.Tables.Row;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/** Holds what is on X against the approvals, and against what the log says of each reply. */
record Replying(Evidence evidence, Fates fates, Broken broken) {
  void check(List<Row> rows) {
    Set<String> answered = new HashSet<>();
    for (String body : evidence.posted) {
      JsonNode reply = json(body);
      String post =
          fates.firstOf(
              reply
                  .at("/reply/in_reply_to_tweet_id")
                  .asText(reply.path("reply_to_tweet_id").asText()));
      broken.require(5, answered.add(post), post + " was replied to twice");
      broken.require(
          5,
          evidence.approvals.contains(post + " " + reply.path("text").asText()),
          post + " got a reply that nobody approved");
    }
    rows.stream()
        .filter(row -> row.step().matches("reply-\\d+"))
        .collect(
            Collectors.toMap(
                Row::postId, row -> row, BinaryOperator.maxBy(Comparator.comparing(Row::step))))
        .forEach((post, last) -> ends(last, answered.contains(post)));
  }

  private void ends(Row last, boolean onX) {
    String type = last.type().substring("x_stream_reply_".length());
    switch (type) {
      case "approved", "deferred", "sending" ->
          broken.require(
              5, last.field("via").asText().equals("manual"), last.key() + " is stuck: " + type);
      case "unknown" -> {}
      default ->
          broken.require(
              5,
              onX == type.equals("published"),
              last.key() + " is " + type + (onX ? ", and on X" : ", and not on X"));
    }
  }
}
