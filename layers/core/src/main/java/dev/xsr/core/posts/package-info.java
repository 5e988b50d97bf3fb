/** A post on X, as every provider's payload is reduced to. */
@NullMarked
package dev.xsr.core.posts;

import org.jspecify.annotations.NullMarked;
