/** What a dry run adds up to: posts by bucket, and the agent runs that they would take. */
@NullMarked
package dev.xsr.cli.totals;

import org.jspecify.annotations.NullMarked;
