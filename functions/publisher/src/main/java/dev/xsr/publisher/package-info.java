/** The function behind the replies queue. */
@NullMarked
package dev.xsr.publisher;

import org.jspecify.annotations.NullMarked;
