/** Does a scheduled job for every customer, many at a time and in several invocations. */
@NullMarked
package dev.xsr.core.fanout;

import org.jspecify.annotations.NullMarked;
