/** Measures the whole stack: speed, start-up, calls and memory, each beside its baseline. */
@NullMarked
package dev.xsr.benchmarks.stack;

import org.jspecify.annotations.NullMarked;
