/** Setting a customer up: saving settings, storing secrets, and saying what is still missing. */
@NullMarked
package dev.xsr.core.setup;

import org.jspecify.annotations.NullMarked;
