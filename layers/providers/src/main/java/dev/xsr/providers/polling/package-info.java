/** Pages through providers from a checkpoint, for posts that no webhook or stream brought. */
@NullMarked
package dev.xsr.providers.polling;

import org.jspecify.annotations.NullMarked;
