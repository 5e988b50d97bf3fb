/** Holds X's filtered stream, and forwards its lines to the matches queue. */
@NullMarked
package dev.xsr.providers.stream;

import org.jspecify.annotations.NullMarked;
