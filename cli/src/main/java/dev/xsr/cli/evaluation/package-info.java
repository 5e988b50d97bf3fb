/** Measures the classifier against labelled posts. */
@NullMarked
package dev.xsr.cli.evaluation;

import org.jspecify.annotations.NullMarked;
