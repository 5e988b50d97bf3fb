/** From a signed delivery to the matches queue. */
@NullMarked
package dev.xsr.providers.intake;

import org.jspecify.annotations.NullMarked;
