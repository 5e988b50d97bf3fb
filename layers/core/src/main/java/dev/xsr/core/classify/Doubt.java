package dev.xsr.core.classify;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.xsr.core.Internal;
import org.jspecify.annotations.Nullable;

/**
 * The reader's closest call on a post, and the bucket or else the tone that it nearly gave.
 *
 * @param confidence in the call that it made, from 0.5 to 0.99
 */
@Internal
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Doubt(double confidence, @Nullable Bucket bucket, @Nullable Tone tone) {}
