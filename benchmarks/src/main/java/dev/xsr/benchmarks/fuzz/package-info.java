/**
 * Jazzer targets. Each throws when its parser does anything but answer or refuse in its stated way.
 */
@NullMarked
package dev.xsr.benchmarks.fuzz;

import org.jspecify.annotations.NullMarked;
