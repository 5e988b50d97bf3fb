/** What a customer's labels teach the reader, and which posts are worth labelling. */
@NullMarked
package dev.xsr.core.learning;

import org.jspecify.annotations.NullMarked;
