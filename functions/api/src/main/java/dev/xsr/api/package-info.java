/** The api function: the /v1 routes and the dashboard. */
@NullMarked
package dev.xsr.api;

import org.jspecify.annotations.NullMarked;
