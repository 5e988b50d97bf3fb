/** A period's insight for people to read: as one page, and as a few lines. */
@NullMarked
package dev.xsr.core.report;

import org.jspecify.annotations.NullMarked;
