/** Matches a request to its route, decides whether it may go there, and words every refusal. */
@NullMarked
package dev.xsr.api.http;

import org.jspecify.annotations.NullMarked;
