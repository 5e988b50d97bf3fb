package dev.xsr.cli.faults.checker;

import java.util.Collection;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/** What was done to the router and what came out of it, as seen from outside. */
public final class Evidence {
  /**
   * A delivery that was answered 2xx, or an event that the provider's stream holds.
   *
   * @param id a post's, or a mark inside an unreadable body
   * @param text ends in a word that no other post has
   * @param author a handle that only this post's versions have
   * @param other the post that it is an edit of, quotes or deletes
   */
  public record Acknowledged(
      String customer, Kind kind, String id, String text, String author, Acknowledged other) {
    public boolean isPost() {
      return kind == Kind.POST || kind == Kind.EDIT || kind == Kind.QUOTE;
    }

    /** The id of the post's first version. */
    public String firstId() {
      return kind == Kind.EDIT ? other.id() : id;
    }

    String word() {
      return text.substring(text.lastIndexOf(' ') + 1);
    }
  }

  public enum Kind {
    POST,
    EDIT,
    QUOTE,
    DELETION,
    TEST,
    UNREADABLE
  }

  /** What every post's own word, and every author's handle, looks like. */
  public static final String MARK = "zq[a-z]+qz";

  /** A request to the agent of {@code customer}, and whether the agent took it. */
  public record Received(String customer, String webhookId, String body, boolean taken) {}

  public final Queue<Acknowledged> acknowledged = new ConcurrentLinkedQueue<>();
  public final Queue<Received> received = new ConcurrentLinkedQueue<>();

  /** The bodies of the requests, to X or Xquik, that put a reply on X. */
  public final Queue<String> posted = new ConcurrentLinkedQueue<>();

  /** "postId text" for every approval that a person asked for, answered or not. */
  public final Set<String> approvals = ConcurrentHashMap.newKeySet();

  /** "eventType postId" for each correction or dismissal that was answered 200. */
  public final Set<String> accepted = ConcurrentHashMap.newKeySet();

  /** The customers whose retention has passed for all their posts by the end. */
  public final Set<String> expired = ConcurrentHashMap.newKeySet();

  /** The customers that were removed. A new customer, who is sent nothing, then took each id. */
  public final Set<String> removed = ConcurrentHashMap.newKeySet();

  /** The statuses that one customer's token got for another's data. */
  public final Queue<Integer> trespassStatuses = new ConcurrentLinkedQueue<>();

  public final Set<String> secrets = ConcurrentHashMap.newKeySet();

  /** Forgets the run before. Its secrets must still show nowhere. */
  public void clear() {
    Stream.of(acknowledged, received, posted, approvals, accepted, expired, removed)
        .forEach(Collection::clear);
  }
}
