package dev.xsr.core.drain;

import java.time.Instant;
import java.util.Map;

/**
 * What a run did.
 *
 * @param complete false if it stopped for its deadline; the next run goes on from there
 * @param failed the customers whose drain failed, each with the cause
 */
public record DrainReport(
    Run run,
    Instant startedAt,
    int customers,
    int consumed,
    int batches,
    boolean complete,
    Map<String, String> failed) {}
