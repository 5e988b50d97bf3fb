/** Serves the dashboard's files from the function's own jars. */
@NullMarked
package dev.xsr.api.dashboard;

import org.jspecify.annotations.NullMarked;
