package dev.xsr.cli.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.xsr.cli.faults.checker.Evidence.Acknowledged;
import dev.xsr.cli.faults.checker.Evidence.Kind;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.json.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** What the provider will send, and its bodies in Xquik's form. */
final class Plan {
  private static final List<String> TEXTS =
      List.of(
          "@kettlebyte has a new reports page",
          "@kettlebyte you lost my export and I am still waiting",
          "Looking for an invoicing tool",
          "Potware raises its prices",
          "Put the kettle on ☕",
          "Nothing to see",
          "A quiet day",
          "Lunch, at last");

  private Plan() {}

  /**
   * {@code count} deliveries. Every fifth repeats an earlier one, and some edit, quote or delete a
   * recent post, which they may overtake.
   */
  static List<Acknowledged> of(List<String> customers, int count, Random random) {
    List<Acknowledged> plan = new ArrayList<>();
    List<Acknowledged> posts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Kind kind = posts.size() < 3 ? Kind.POST : kindAt(i);
      if (i % 5 == 4) {
        // Half of the duplicates come right behind their first, to race it.
        plan.add(plan.get(random.nextBoolean() ? i - 1 : random.nextInt(i)));
      } else if (kind == Kind.EDIT || kind == Kind.QUOTE || kind == Kind.DELETION) {
        Acknowledged other =
            posts.get(posts.size() - 1 - random.nextInt(Math.min(posts.size(), 12)));
        plan.add(next(other.customer(), kind, other, random));
      } else {
        plan.add(next(customers.get(random.nextInt(customers.size())), kind, null, random));
        if (kind == Kind.POST) {
          posts.add(plan.get(i));
        }
      }
    }
    for (int i = 0; i + 20 < count; i += 3) {
      Collections.swap(plan, i, i + random.nextInt(20));
    }
    return plan;
  }

  private static Kind kindAt(int i) {
    return switch (i % 50) {
      case 7 -> i % 100 == 7 ? Kind.TEST : Kind.UNREADABLE;
      case 10, 11, 12, 30, 31 -> Kind.EDIT;
      case 13, 15, 32 -> Kind.QUOTE;
      case 16, 33 -> Kind.DELETION;
      default -> Kind.POST;
    };
  }

  static Acknowledged mention(String customer) {
    String id = TestCustomer.newPostId();
    return new Acknowledged(
        customer, Kind.POST, id, TEXTS.get(0) + " " + mark('w', id), mark('a', id), null);
  }

  static Acknowledged unreadable(String customer) {
    return new Acknowledged(customer, Kind.UNREADABLE, TestCustomer.newPostId(), "", "", null);
  }

  static Acknowledged deletionOf(Acknowledged post) {
    return new Acknowledged(post.customer(), Kind.DELETION, post.id(), "", "", post);
  }

  private static Acknowledged next(String customer, Kind kind, Acknowledged other, Random random) {
    String id = TestCustomer.newPostId();
    return kind == Kind.DELETION
        ? deletionOf(other)
        : new Acknowledged(
            customer,
            kind,
            id,
            TEXTS.get(random.nextInt(TEXTS.size())) + " " + mark('w', id),
            kind == Kind.EDIT ? other.author() : mark('a', id),
            other);
  }

  private static String mark(char kind, String id) {
    StringBuilder mark = new StringBuilder("zq").append(kind);
    id.substring(id.length() - 7).chars().forEach(digit -> mark.append((char) (digit - '0' + 'a')));
    return mark + "qz";
  }

  static byte[] body(Acknowledged delivery) {
    ObjectNode body = Json.mapper().createObjectNode();
    switch (delivery.kind()) {
      case UNREADABLE -> {
        return ("{\"cut off\": " + delivery.id()).getBytes(UTF_8);
      }
      case TEST -> body.put("eventType", "webhook.test");
      case DELETION ->
          body.put("eventType", "tweet.deleted").putObject("data").put("id", delivery.id());
      case POST -> post(body.put("eventType", "tweet.new").putObject("data"), delivery);
      case EDIT ->
          post(body.put("eventType", "tweet.new").putObject("data"), delivery)
              .putObject("edit")
              .put("initialTweetId", delivery.firstId());
      case QUOTE ->
          post(
              post(body.put("eventType", "tweet.quote").putObject("data"), delivery)
                  .putObject("quoted_tweet"),
              delivery.other());
    }
    return Json.write(body).getBytes(UTF_8);
  }

  private static ObjectNode post(ObjectNode data, Acknowledged post) {
    data.putObject("author")
        .put("username", post.author())
        .put("followers", post.id().endsWith("0") ? 84_000 : 100);
    return data.put("id", post.id()).put("text", post.text());
  }
}
