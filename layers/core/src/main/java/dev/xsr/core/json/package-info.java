/** The one JSON dialect of stored rows, queued messages and printed results. */
@NullMarked
package dev.xsr.core.json;

import org.jspecify.annotations.NullMarked;
