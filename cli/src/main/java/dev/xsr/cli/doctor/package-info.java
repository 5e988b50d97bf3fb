/** What {@code xsr doctor} checks. Everything here only reads. */
@NullMarked
package dev.xsr.cli.doctor;

import org.jspecify.annotations.NullMarked;
