/** Asking a model, over an OpenAI-compatible API. */
@NullMarked
package dev.xsr.providers.advising;

import org.jspecify.annotations.NullMarked;
