/** template.yaml, as far as the local stack needs it. */
@NullMarked
package dev.xsr.cli.template;

import org.jspecify.annotations.NullMarked;
