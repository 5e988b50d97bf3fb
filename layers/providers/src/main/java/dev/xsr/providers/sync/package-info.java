/** Turns customer files into the rules, monitors and webhooks that providers hold. */
@NullMarked
package dev.xsr.providers.sync;

import org.jspecify.annotations.NullMarked;
