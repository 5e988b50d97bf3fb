package dev.xsr.core.inbox;

import dev.xsr.core.Internal;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.Match;
import dev.xsr.core.events.Versions;
import dev.xsr.core.posts.Post;
import dev.xsr.core.posts.Reference;
import dev.xsr.core.replies.NoSuchReplyException;
import dev.xsr.core.replies.Reply;
import dev.xsr.core.replies.ReplyItem;
import dev.xsr.core.replies.ReplyItems;
import dev.xsr.core.replies.ReplyState;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a person should know before answering a post.
 *
 * @param others the author's other items that wait, up to twenty
 * @param lastSaid our last published reply to the author
 * @param answers the post that it answers, if its words are stored
 * @param quotes the same for the post that it quotes
 */
@Internal
public record Conversation(
    List<Reply> others, @Nullable Reply lastSaid, @Nullable Said answers, @Nullable Said quotes) {
  /** Another post. */
  public record Said(@Nullable String authorUsername, String text) {}

  /** Throws {@link NoSuchReplyException}. */
  public static Conversation of(Inbox inbox, EventLog log, String customerId, String tweetId) {
    ReplyItem item = new ReplyItems(log).get(customerId, tweetId);
    List<Reply> theirs =
        inbox.byAuthorOf(item, Map.of(Shelf.WAITING, 15, Shelf.LEADS, 5, Shelf.PUBLISHED, 2));
    Post post = item.match().toPost();
    return new Conversation(
        theirs.stream().filter(reply -> reply.state() != ReplyState.PUBLISHED).toList(),
        theirs.stream().filter(it -> it.state() == ReplyState.PUBLISHED).findFirst().orElse(null),
        said(log, customerId, post.replyTo()),
        said(log, customerId, post.quoted()));
  }

  /** The stored post itself if there is one, since it follows edits and erasure; else the copy. */
  private static @Nullable Said said(EventLog log, String customerId, @Nullable Reference other) {
    if (other == null) {
      return null;
    }
    return Optional.ofNullable(other.id())
        .filter(Post::isId)
        .flatMap(id -> log.find(EventId.match(customerId, id)))
        .map(stored -> new Versions(log).newest(stored).detailsAs(Match.class))
        .map(match -> new Said(match.authorUsername(), match.text()))
        .or(() -> Optional.ofNullable(other.text()).map(text -> new Said(other.username(), text)))
        .filter(said -> !said.text().isEmpty())
        .orElse(null);
  }
}
