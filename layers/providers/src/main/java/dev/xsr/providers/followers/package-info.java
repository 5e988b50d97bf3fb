/** Looks up the follower counts that deliveries leave out. */
@NullMarked
package dev.xsr.providers.followers;

import org.jspecify.annotations.NullMarked;
