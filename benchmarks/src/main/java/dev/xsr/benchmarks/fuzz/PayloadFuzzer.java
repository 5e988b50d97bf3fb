package dev.xsr.benchmarks.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.core.classify.Classifier;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.json.Json;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import dev.xsr.core.routing.UnreadablePayloadException;
import dev.xsr.providers.payloads.Payloads;
import java.time.Instant;
import java.util.List;

/**
 * A body is read or refused, and what is read crosses the queue unchanged and can be classified.
 */
public final class PayloadFuzzer {
  private static final Classifier CLASSIFIER =
      Classifier.of(
          CustomerFile.parse(
                  "{id: fuzz, brand: {handles: [kettlebyte], terms: [Kettlebyte]}, leads: {topics: [invoicing tool]}}")
              .customer());

  private PayloadFuzzer() {}

  /** Loads the cue files before the first input's time limit starts. */
  public static void fuzzerInitialize() {
    fuzzerTestOneInput("{\"id\":\"1\",\"text\":\"Kettlebyte\"}".getBytes(UTF_8));
  }

  public static void fuzzerTestOneInput(byte[] body) {
    List<Item> items;
    try {
      items = new Payloads().read(body);
    } catch (UnreadablePayloadException e) {
      return;
    }
    for (Item item : items) {
      String queued = Json.write(Arrival.of("fuzz", "fuzz", "fuzz", Instant.EPOCH, item));
      if (!Json.write(Json.read(new String(queued.getBytes(UTF_8), UTF_8), Arrival.class))
          .equals(queued)) {
        throw new AssertionError("the queue changes " + queued);
      }
      if (item instanceof Item.Posted posted) {
        double score = CLASSIFIER.classify(posted.post()).score();
        if (!(score >= 0 && score <= 1)) {
          throw new AssertionError("the score is " + score);
        }
      }
    }
  }
}
