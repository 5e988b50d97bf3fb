/**
 * Turns text into vectors, in process. It knows nothing of posts, and nothing here is public API.
 */
@NullMarked
package dev.xsr.encoder;

import org.jspecify.annotations.NullMarked;
