/** Measures the rule index against Lucene's MemoryIndex, and the classifier on hostile text. */
@NullMarked
package dev.xsr.benchmarks.rules;

import org.jspecify.annotations.NullMarked;
