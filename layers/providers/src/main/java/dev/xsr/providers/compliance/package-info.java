/** The daily check of stored posts against X. */
@NullMarked
package dev.xsr.providers.compliance;

import org.jspecify.annotations.NullMarked;
