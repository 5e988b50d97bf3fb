/** Gives each unconsumed event to exactly one batch. */
@NullMarked
package dev.xsr.core.drain;

import org.jspecify.annotations.NullMarked;
