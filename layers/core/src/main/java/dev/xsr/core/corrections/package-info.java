/** What people say a post's bucket and tone really are. The match itself is never changed. */
@NullMarked
package dev.xsr.core.corrections;

import org.jspecify.annotations.NullMarked;
