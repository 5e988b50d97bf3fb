package dev.xsr.core.customers;

import dev.xsr.core.json.Json;

/**
 * How runs gather a customer's posts, and how many at once make a spike.
 *
 * @param size the most events in one batch
 * @param holdMinutes how long a batch that is not full may wait for more posts
 * @param spikeFactor how many times the usual hour's brand mentions make a spike; 0 for no alerts
 * @param spikeMinimum the fewest brand mentions in an hour that can be a spike
 * @param chatterMinutes how long mentions that are neither complaints nor questions may wait
 */
public record Batches(
    Integer size,
    Integer holdMinutes,
    Integer spikeFactor,
    Integer spikeMinimum,
    Integer chatterMinutes) {
  /** The largest batch. One this large still fits an EventBridge entry, without its texts. */
  public static final int MAX_SIZE = 200;

  /** What new customers are offered. The default stays 0, so no customer's timing changes. */
  public static final int OFFERED_CHATTER_MINUTES = 240;

  static final Batches DEFAULT = Json.read("{}", Batches.class);

  public Batches {
    size = Ranges.within(1, MAX_SIZE, "size", size, 50);
    holdMinutes = Ranges.within(0, 360, "holdMinutes", holdMinutes, 0);
    spikeFactor = Ranges.atLeast(0, "spikeFactor", spikeFactor, 5);
    spikeMinimum = Ranges.atLeast(1, "spikeMinimum", spikeMinimum, 30);
    chatterMinutes = Ranges.within(0, 720, "chatterMinutes", chatterMinutes, 0);
  }

  /** Batches in which every tone waits alike. */
  public Batches(Integer size, Integer holdMinutes, Integer spikeFactor, Integer spikeMinimum) {
    this(size, holdMinutes, spikeFactor, spikeMinimum, 0);
  }

  /** The same with chatter waiting as is offered, unless it waits already. */
  public Batches lettingChatterWait() {
    return chatterMinutes > 0
        ? this
        : new Batches(size, holdMinutes, spikeFactor, spikeMinimum, OFFERED_CHATTER_MINUTES);
  }
}
