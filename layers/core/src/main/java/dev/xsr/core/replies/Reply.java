package dev.xsr.core.replies;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.Internal;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Replies;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A reply as a person or an agent sees it, with its provenance.
 *
 * @param version how many steps it has had. Give it back with a change to be sure that nobody acted
 *     in between
 * @param mention the post that it answers
 * @param text the latest draft or approved text, else the customer's template for the tone
 * @param edited whether the approved text differs from the draft; null until approved
 * @param via who posts it, or would if it were approved now
 * @param reason a rejection's note, or why it failed, waits or is unknown
 * @param link where a person can post the approved text from, when that is the way on
 * @param url the published reply's address, if known
 * @param bucket a mention or a lead, unless a person has corrected it to neither
 * @param dismissed whether a person found that it needs no reply, which leaves its state as it was
 * @param warnings what to know before approving; none of it stops an approval
 */
public record Reply(
    String tweetId,
    ReplyState state,
    int version,
    Instant queuedAt,
    double score,
    Tone tone,
    boolean urgent,
    Match mention,
    @Nullable String text,
    @Nullable String draftedBy,
    @Nullable String approvedBy,
    @Nullable Instant approvedAt,
    @Nullable Boolean edited,
    Replies.Via via,
    @Nullable String reason,
    @Nullable String link,
    @Nullable Instant publishedAt,
    @Nullable String url,
    Bucket bucket,
    boolean dismissed,
    @Nullable String assignee,
    List<Note> notes,
    List<String> warnings) {
  /** What {@code draftedBy} holds for a customer's template. */
  public static final String TEMPLATE = "template";

  /** What someone wrote about the item for the team. */
  public record Note(String by, Instant at, String text) {}

  /** A mention that nobody has dismissed, assigned or noted. */
  public Reply(
      String tweetId,
      ReplyState state,
      int version,
      Instant queuedAt,
      double score,
      Tone tone,
      boolean urgent,
      Match mention,
      @Nullable String text,
      @Nullable String draftedBy,
      @Nullable String approvedBy,
      @Nullable Instant approvedAt,
      @Nullable Boolean edited,
      Replies.Via via,
      @Nullable String reason,
      @Nullable String link,
      @Nullable Instant publishedAt,
      @Nullable String url) {
    this(
        tweetId,
        state,
        version,
        queuedAt,
        score,
        tone,
        urgent,
        mention,
        text,
        draftedBy,
        approvedBy,
        approvedAt,
        edited,
        via,
        reason,
        link,
        publishedAt,
        url,
        Bucket.BRAND_MENTION,
        false,
        null,
        List.of(),
        List.of());
  }

  @Internal
  public static Reply of(Customer customer, ReplyItem item, Instant now) {
    ReplyHistory history = item.history();
    Match mention = item.match();
    ReplyState state = history.state(now);
    Optional<Event> written = history.latest(EventType.REPLY_DRAFTED, EventType.REPLY_APPROVED);
    Optional<Event> approval = written.filter(step -> step.type() == EventType.REPLY_APPROVED);
    Optional<Event> published = history.latest(EventType.REPLY_PUBLISHED);
    // The templates answer people who wrote about the brand, which a lead has not.
    String template =
        history.erased() || item.bucket() == Bucket.LEAD_SIGNAL
            ? null
            : template(customer, mention);
    String text = details(written).map(ReplyStep::text).orElse(template);
    String draftedBy =
        details(written)
            .map(step -> requireNonNullElse(step.draftedBy(), step.actor()))
            .orElse(template == null ? null : TEMPLATE);
    Replies.Via via =
        approval
            .flatMap(unused -> history.via())
            .orElseGet(() -> ReplyRules.via(customer, mention));
    boolean byHand =
        state == ReplyState.FAILED || (state == ReplyState.APPROVED && via == Replies.Via.MANUAL);
    String reason =
        details(Optional.ofNullable(history.last()))
            .map(ReplyStep::note)
            .orElse(
                state == ReplyState.UNKNOWN
                    ? "it was being sent when the publisher stopped"
                    : null);
    return new Reply(
        history.tweetId(),
        state,
        history.steps().size(),
        history.queued().createdAt(),
        mention.score(),
        mention.tone(),
        mention.urgent(),
        mention,
        text,
        draftedBy,
        details(approval).map(ReplyStep::actor).orElse(null),
        approval.map(Event::createdAt).orElse(null),
        details(approval).map(ReplyStep::edited).orElse(null),
        via,
        reason,
        byHand && text != null && ReplyRules.obstacle(customer, history).isEmpty()
            ? link(mention, text)
            : null,
        published.map(Event::createdAt).orElse(null),
        details(published).map(ReplyStep::url).orElse(null),
        item.bucket(),
        item.isDismissed(),
        item.assignee(),
        item.notes(),
        published.isPresent() ? List.of() : ReplyRules.warnings(customer, mention, text));
  }

  private static Optional<ReplyStep> details(Optional<Event> step) {
    return step.map(event -> event.detailsAs(ReplyStep.class));
  }

  private static @Nullable String template(Customer customer, Match mention) {
    String template = customer.replies().templates().get(mention.tone());
    return template == null
        ? null
        : template.replace(
            "{author}",
            mention.authorUsername() == null ? "there" : "@" + mention.authorUsername());
  }

  private static String link(Match mention, String text) {
    return "https://x.com/intent/tweet?in_reply_to="
        + mention.tweetId()
        + "&text="
        + URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }
}
