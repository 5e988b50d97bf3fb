/** What commands share of the terminal: streams, tables and the values that people type. */
@NullMarked
package dev.xsr.cli.terminal;

import org.jspecify.annotations.NullMarked;
