/** What an operator sees of a running stack. */
@NullMarked
package dev.xsr.aws.status;

import org.jspecify.annotations.NullMarked;
