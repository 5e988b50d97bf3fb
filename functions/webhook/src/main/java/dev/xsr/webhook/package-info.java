/** The function behind /webhooks. */
@NullMarked
package dev.xsr.webhook;

import org.jspecify.annotations.NullMarked;
