package dev.xsr.core.cues;

/**
 * A cue found in a wording.
 *
 * @param from the first word, or that of its negation
 * @param to the place after the last word
 */
record Hit(String kind, double weight, int from, int to, boolean negated) {
  String quote(Wording wording) {
    return wording.quote(from, to);
  }
}
