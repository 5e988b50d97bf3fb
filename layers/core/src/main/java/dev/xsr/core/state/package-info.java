/** Mutable state: settings, checkpoints and counters. */
@NullMarked
package dev.xsr.core.state;

import org.jspecify.annotations.NullMarked;
