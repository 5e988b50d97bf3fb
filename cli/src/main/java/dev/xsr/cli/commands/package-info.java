/** One class for each command. */
@NullMarked
package dev.xsr.cli.commands;

import org.jspecify.annotations.NullMarked;
