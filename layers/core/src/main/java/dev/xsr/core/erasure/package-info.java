/** Removes a deleted post's text and author from the log, wherever they stand. */
@NullMarked
package dev.xsr.core.erasure;

import org.jspecify.annotations.NullMarked;
