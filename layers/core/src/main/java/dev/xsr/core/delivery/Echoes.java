package dev.xsr.core.delivery;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/**
 * Takes out of a receiver's reply whatever it repeats of a secret or a post. It looks for runs of
 * characters and not whole texts, since an echo may be cut short or escaped in places.
 */
final class Echoes {
  private static final int RUN = 12;
  private static final int SHORTEST = 4;

  private Echoes() {}

  static String hide(String reply, Collection<String> texts) {
    Map<String, BitSet> places = new HashMap<>();
    for (int at = 0; at + RUN <= reply.length(); at++) {
      places
          .computeIfAbsent(reply.substring(at, at + RUN), unused -> new BitSet())
          .set(at, at + RUN);
    }
    BitSet hidden = new BitSet();
    for (String text : texts) {
      if (text.length() >= SHORTEST && text.length() < RUN) {
        for (int at = reply.indexOf(text); at >= 0; at = reply.indexOf(text, at + 1)) {
          hidden.set(at, at + text.length());
        }
      }
      for (int at = 0; !places.isEmpty() && at + RUN <= text.length(); at++) {
        BitSet echoed = places.remove(text.substring(at, at + RUN));
        if (echoed != null) {
          hidden.or(echoed);
        }
      }
    }
    StringBuilder kept = new StringBuilder();
    int from = 0;
    for (int at = hidden.nextSetBit(0); at >= 0; at = hidden.nextSetBit(from)) {
      kept.append(reply, from, at).append("[hidden]");
      from = hidden.nextClearBit(at);
    }
    return kept.append(reply, from, reply.length()).toString();
  }
}
