/** Volume, share of voice, noisy rules and agent runs, from daily rollups of the event log. */
@NullMarked
package dev.xsr.core.statistics;

import org.jspecify.annotations.NullMarked;
