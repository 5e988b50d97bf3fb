package dev.xsr.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.cli.stack.Sender;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.Web;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Timeline;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Author;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;

/** A new customer on the shared stack, with the brand Kettlebyte and an Xquik source. */
public final class TestCustomer {
  public static final String SECRET = "0123456789abcdef".repeat(4);

  private static final AtomicLong NUMBERS = new AtomicLong();
  private static final String BASE =
      """
      brand: {handles: [kettlebyte], terms: [Kettlebyte]}
      competitors: [{name: Potware, handles: [potware], terms: [Potware]}]
      leads: {topics: [invoicing tool]}
      sources: [{id: xquik, scheme: xquik}]
      """;

  public final String id = "c" + NUMBERS.incrementAndGet();
  private final Stack stack = TestStack.stack();

  public TestCustomer() {
    this("");
  }

  /** Top-level sections in {@code yaml} are added to the usual ones, or replace them. */
  public TestCustomer(String yaml) {
    apply(yaml);
    secret("xquik", SECRET);
    RetireCustomers.ADDED.add(id);
  }

  public void apply(String yaml) {
    String kept =
        BASE.lines()
            .filter(
                line ->
                    yaml.lines()
                        .noneMatch(own -> own.startsWith(line.substring(0, line.indexOf(':') + 1))))
            .collect(Collectors.joining("\n"));
    TestStack.xsrWithInput("id: " + id + "\n" + kept + "\n" + yaml, "customer", "apply", "-").ok();
    stack.services().forgetCached();
  }

  public void secret(String name, String value) {
    TestStack.xsrWithInput(value, "secret", "set", id, name).ok();
    stack.services().forgetCached();
  }

  /** A post id that no test has used, past 2^53. */
  public static String newPostId() {
    return Long.toString(2105000000000000000L + NUMBERS.incrementAndGet());
  }

  /** An Xquik delivery. */
  public static byte[] payload(String postId, String text, Long followers) {
    return Json.write(
            Map.of(
                "eventType",
                "tweet.new",
                "data",
                Map.of(
                    "id",
                    postId,
                    "text",
                    text.replace("&", "&amp;"),
                    "author",
                    Author.of("mira_ok", followers))))
        .getBytes(UTF_8);
  }

  /** Signs and posts a body by the first source. */
  public Web.Answer send(byte[] body) {
    return new Sender(stack, id, null).send(body);
  }

  /** Sends a post through the real route, waits for its match event, and returns its id. */
  public String post(String text, Long followers) {
    String postId = newPostId();
    assertThat(send(payload(postId, text, followers)).status()).isEqualTo(200);
    awaitMatch(postId);
    return postId;
  }

  public String mention() {
    return post("Kettlebyte has a new reports page", 100L);
  }

  public String urgentMention() {
    return post("Kettlebyte lost my export", 84_000L);
  }

  public Event awaitMatch(String postId) {
    return TestStack.eventually()
        .until(() -> stack.services().events().find(EventId.match(id, postId)), Optional::isPresent)
        .orElseThrow();
  }

  /** The customer's events of these types, oldest first. */
  public List<Event> events(EventType... types) {
    List<Event> all = new ArrayList<>();
    Timeline.of(
            stack.services().events(), id, List.of(types.length == 0 ? EventType.values() : types))
        .forEach(all::add);
    return all;
  }

  public List<Event> history(String postId) {
    return stack.services().events().history(id, postId);
  }
}
