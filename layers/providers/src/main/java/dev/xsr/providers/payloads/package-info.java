/** Readers for what providers send. JSON trees stop here. */
@NullMarked
package dev.xsr.providers.payloads;

import org.jspecify.annotations.NullMarked;
