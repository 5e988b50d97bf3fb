/** How a command reaches a running stack, local or deployed. */
@NullMarked
package dev.xsr.cli.stack;

import org.jspecify.annotations.NullMarked;
