/** What the logic needs of a queue, whichever one it is. */
@NullMarked
package dev.xsr.core.queues;

import org.jspecify.annotations.NullMarked;
