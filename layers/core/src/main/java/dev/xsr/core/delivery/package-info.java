/** Carries batches from their queue to a customer's destinations, and records what came of it. */
@NullMarked
package dev.xsr.core.delivery;

import org.jspecify.annotations.NullMarked;
