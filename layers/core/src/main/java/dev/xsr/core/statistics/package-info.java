/** Volume, agent runs, tones, topics and reply times, from daily rollups of the event log. */
@NullMarked
package dev.xsr.core.statistics;

import org.jspecify.annotations.NullMarked;
