package dev.xsr.core.fanout;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;

/**
 * How far the visits of one share have got.
 *
 * @param reached how many of its customers, counted from the first, have had their visit started
 * @param ended whether every visit that will be made is over
 * @param failed the cause, by customer
 */
record Progress(
    int reached,
    boolean reachedAll,
    boolean ended,
    List<JsonNode> results,
    Map<String, String> failed) {
  static final Progress NONE = new Progress(0, false, false, List.of(), Map.of());
}
