package dev.xsr.cli.faults.checker;

import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/** What was done to the router and what came out of it, as seen from outside. */
public final class Evidence {
  /** A delivery that was answered 2xx. Its id is a post's, or a mark inside an unreadable body. */
  public record Acknowledged(String customer, Kind kind, String id, String text) {}

  public enum Kind {
    POST,
    TEST,
    UNREADABLE
  }

  /** A request to the agent of {@code customer}, and whether the agent took it. */
  public record Received(String customer, String webhookId, String body, boolean taken) {}

  public final Queue<Acknowledged> acknowledged = new ConcurrentLinkedQueue<>();
  public final Queue<Received> received = new ConcurrentLinkedQueue<>();

  /** The bodies that X was asked to post. */
  public final Queue<String> posted = new ConcurrentLinkedQueue<>();

  /** "postId text" for every approval that a person asked for, answered or not. */
  public final Set<String> approvals = ConcurrentHashMap.newKeySet();

  /** The statuses that one customer's token got for another's data. */
  public final Queue<Integer> trespassStatuses = new ConcurrentLinkedQueue<>();

  public final Set<String> secrets = ConcurrentHashMap.newKeySet();
}
