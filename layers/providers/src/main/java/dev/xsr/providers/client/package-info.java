/** The one policy for calls to X and Xquik: rate limits, retries and what to tell the operator. */
@NullMarked
package dev.xsr.providers.client;

import org.jspecify.annotations.NullMarked;
