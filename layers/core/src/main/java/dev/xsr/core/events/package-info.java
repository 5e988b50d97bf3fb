/** The append-only log: one match per customer and post, and each later step as its sibling. */
@NullMarked
package dev.xsr.core.events;

import org.jspecify.annotations.NullMarked;
