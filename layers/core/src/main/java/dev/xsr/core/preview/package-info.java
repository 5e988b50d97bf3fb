/** What other settings would do to the posts that are already stored. */
@NullMarked
package dev.xsr.core.preview;

import org.jspecify.annotations.NullMarked;
