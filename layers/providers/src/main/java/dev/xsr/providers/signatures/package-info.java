/** How providers sign deliveries. */
@NullMarked
package dev.xsr.providers.signatures;

import org.jspecify.annotations.NullMarked;
