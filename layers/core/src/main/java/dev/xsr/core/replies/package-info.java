/**
 * From a queued mention to an approved, published reply. A reply's state is derived from its steps,
 * which are numbered siblings of the post: two writers race for the next number, and one wins.
 */
@NullMarked
package dev.xsr.core.replies;

import org.jspecify.annotations.NullMarked;
