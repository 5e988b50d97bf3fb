/** Customers' signing secrets and API keys. */
@NullMarked
package dev.xsr.core.secrets;

import org.jspecify.annotations.NullMarked;
