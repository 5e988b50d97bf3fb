/** The xsr command. */
@NullMarked
package dev.xsr.cli;

import org.jspecify.annotations.NullMarked;
