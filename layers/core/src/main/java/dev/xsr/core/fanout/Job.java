package dev.xsr.core.fanout;

import dev.xsr.core.Internal;
import java.util.function.BiFunction;

/**
 * What is done for each customer. Both types travel between invocations as JSON.
 *
 * @param visit given what the run was asked for, does the work and says what came of it. It must be
 *     thread-safe, and safe to repeat
 */
@Internal
public record Job<T, R>(Class<T> taskType, Class<R> resultType, BiFunction<T, Visit, R> visit) {}
