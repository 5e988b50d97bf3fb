/** What every handler needs of Lambda: logging, metrics and HTTP answers. */
@NullMarked
package dev.xsr.aws.lambda;

import org.jspecify.annotations.NullMarked;
