/** Figures for alarms and dashboards. */
@NullMarked
package dev.xsr.core.metrics;

import org.jspecify.annotations.NullMarked;
