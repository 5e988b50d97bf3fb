/** Warms a function before SnapStart takes its snapshot. */
@NullMarked
package dev.xsr.aws.priming;

import org.jspecify.annotations.NullMarked;
