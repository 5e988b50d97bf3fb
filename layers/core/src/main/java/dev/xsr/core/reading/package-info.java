/** Reads meaning: a post's vector and cues, and the linear heads that weigh them. */
@NullMarked
package dev.xsr.core.reading;

import org.jspecify.annotations.NullMarked;
