/** From a queued arrival to its event. */
@NullMarked
package dev.xsr.core.routing;

import org.jspecify.annotations.NullMarked;
