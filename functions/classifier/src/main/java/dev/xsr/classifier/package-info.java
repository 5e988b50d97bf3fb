/** The function behind the matches queue. */
@NullMarked
package dev.xsr.classifier;

import org.jspecify.annotations.NullMarked;
