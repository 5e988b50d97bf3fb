/** Removing a customer, which only a command may do. */
@NullMarked
package dev.xsr.cli.removal;

import org.jspecify.annotations.NullMarked;
