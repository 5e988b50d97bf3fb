/** Splits a post into tokens and finds names among them, in time linear in its length. */
@NullMarked
package dev.xsr.core.text;

import org.jspecify.annotations.NullMarked;
