/** The view that lists and counts the reply queue without reading all of it. */
@NullMarked
package dev.xsr.core.inbox;

import org.jspecify.annotations.NullMarked;
