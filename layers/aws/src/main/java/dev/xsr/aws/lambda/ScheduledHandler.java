package dev.xsr.aws.lambda;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestStreamHandler;
import com.amazonaws.services.lambda.runtime.events.SQSBatchResponse;
import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.fanout.Share;
import dev.xsr.core.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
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

  /** Does a share of a run that another invocation leads, which the function's queue brought. */
  protected void help(Share share, BooleanSupplier hasTime) {
    throw new IllegalStateException("this function takes no messages from a queue");
  }

  @Override
  public final void handleRequest(InputStream in, OutputStream out, Context context)
      throws IOException {
    byte[] input = in.readAllBytes();
    BooleanSupplier hasTime = () -> context.getRemainingTimeInMillis() > RESERVE_MILLIS;
    Object answer = PowertoolsLogging.withLogging(context, () -> answer(input, hasTime));
    out.write(Json.write(answer).getBytes(UTF_8));
  }

  // A share comes alone, so a failure may fail the invocation. Its run's leader then takes it over.
  private Object answer(byte[] input, BooleanSupplier hasTime) {
    JsonNode records = Json.tree(input).path("Records");
    if (!records.isArray()) {
      return run(Json.read(new String(input, UTF_8), inputType), hasTime);
    }
    records.forEach(each -> help(Json.read(each.path("body").asText(), Share.class), hasTime));
    return new SQSBatchResponse(List.of());
  }
}
