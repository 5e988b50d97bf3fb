/** Use cases that several functions or commands wire in the same way. */
@NullMarked
package dev.xsr.aws.wiring;

import org.jspecify.annotations.NullMarked;
