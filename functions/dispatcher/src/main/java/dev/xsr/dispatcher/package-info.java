/** The function behind the urgent and deliveries queues, and the four kinds of destination. */
@NullMarked
package dev.xsr.dispatcher;

import org.jspecify.annotations.NullMarked;
