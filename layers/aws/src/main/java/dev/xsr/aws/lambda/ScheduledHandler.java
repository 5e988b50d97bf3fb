package dev.xsr.aws.lambda;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestStreamHandler;
import dev.xsr.core.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.BooleanSupplier;
import software.amazon.lambda.powertools.logging.PowertoolsLogging;

/**
 * A function that a schedule or a command invokes with JSON. It reads the bytes itself, because
 * Lambda's built-in serializer knows neither records nor Jackson's annotations.
 */
public abstract class ScheduledHandler<I> implements RequestStreamHandler {
  /** Time kept back to finish the step in hand and record where the run stopped. */
  private static final int RESERVE_MILLIS = 30_000;

  private final Class<I> inputType;

  protected ScheduledHandler(Class<I> inputType) {
    this.inputType = inputType;
  }

  /** Does the work, stopping when {@code hasTime} says so, and returns a report. */
  protected abstract Object run(I input, BooleanSupplier hasTime);

  @Override
  public final void handleRequest(InputStream in, OutputStream out, Context context)
      throws IOException {
    I input = Json.read(new String(in.readAllBytes(), UTF_8), inputType);
    Object report =
        PowertoolsLogging.withLogging(
            context, () -> run(input, () -> context.getRemainingTimeInMillis() > RESERVE_MILLIS));
    out.write(Json.write(report).getBytes(UTF_8));
  }
}
