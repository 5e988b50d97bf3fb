/** Posts and what happens to them. Nothing under this package knows of AWS or HTTP. */
@NullMarked
package dev.xsr.core;

import org.jspecify.annotations.NullMarked;
