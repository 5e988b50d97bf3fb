/** Finds what posts are about: their noun phrases, the most used and the fastest rising. */
@NullMarked
package dev.xsr.core.phrases;

import org.jspecify.annotations.NullMarked;
