/** Brings the posts of a file into a running stack. */
@NullMarked
package dev.xsr.cli.imports;

import org.jspecify.annotations.NullMarked;
