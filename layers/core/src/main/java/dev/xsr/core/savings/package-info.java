/** What sorting and batching save, against one agent run for every match. */
@NullMarked
package dev.xsr.core.savings;

import org.jspecify.annotations.NullMarked;
