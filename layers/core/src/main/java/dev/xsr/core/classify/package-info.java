/** Sorts a post into a bucket, and says why. */
@NullMarked
package dev.xsr.core.classify;

import org.jspecify.annotations.NullMarked;
