/** Trains the reader's built-in heads, and measures the reader. */
@NullMarked
package dev.xsr.benchmarks.reading;

import org.jspecify.annotations.NullMarked;
