/** Reading the files that users bring. */
@NullMarked
package dev.xsr.cli.files;

import org.jspecify.annotations.NullMarked;
