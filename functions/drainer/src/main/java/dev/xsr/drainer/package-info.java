/** The function behind the drain schedules. */
@NullMarked
package dev.xsr.drainer;

import org.jspecify.annotations.NullMarked;
