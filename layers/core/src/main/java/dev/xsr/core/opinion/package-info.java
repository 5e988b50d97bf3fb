/** A model's second opinion on the few posts that are worth its price. */
@NullMarked
package dev.xsr.core.opinion;

import org.jspecify.annotations.NullMarked;
