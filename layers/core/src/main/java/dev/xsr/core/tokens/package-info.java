/** Who may call the API: tokens, stored hashed, each with one customer and role. */
@NullMarked
package dev.xsr.core.tokens;

import org.jspecify.annotations.NullMarked;
