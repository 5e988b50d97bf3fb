/** Names, counts and handles as people type them. */
@NullMarked
package dev.xsr.core.spelling;

import org.jspecify.annotations.NullMarked;
