/** Events as files that a spreadsheet or a program can open. */
@NullMarked
package dev.xsr.core.export;

import org.jspecify.annotations.NullMarked;
