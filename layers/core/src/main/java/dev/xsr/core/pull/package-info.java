/** Agents that fetch their own work: what is waiting, and who gets it. */
@NullMarked
package dev.xsr.core.pull;

import org.jspecify.annotations.NullMarked;
