/** The /v1 routes. Each decodes its request, calls one use case and encodes the result. */
@NullMarked
package dev.xsr.api.routes;

import org.jspecify.annotations.NullMarked;
