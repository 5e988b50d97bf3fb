/** Reads tone and buying intent from English wording, by the cue files beside these classes. */
@NullMarked
package dev.xsr.core.cues;

import org.jspecify.annotations.NullMarked;
