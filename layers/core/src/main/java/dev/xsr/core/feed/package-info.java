/** Pages and searches a customer's events, newest first. */
@NullMarked
package dev.xsr.core.feed;

import org.jspecify.annotations.NullMarked;
