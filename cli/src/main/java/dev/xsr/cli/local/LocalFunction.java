package dev.xsr.cli.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.RequestStreamHandler;
import com.amazonaws.services.lambda.runtime.events.SQSEvent;
import dev.xsr.aws.Services;
import dev.xsr.aws.lambda.InvocationContext;
import dev.xsr.cli.template.FunctionSpec;
import dev.xsr.core.json.Json;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;

/** A real handler, made from the template's handler string and invoked as Lambda would. */
public final class LocalFunction {
  private final FunctionSpec spec;
  private final Object handler;

  /** Every handler has a constructor that takes its {@link Services}. */
  public LocalFunction(FunctionSpec spec, Services services) {
    this.spec = spec;
    try {
      handler =
          Class.forName(spec.handler().replaceFirst("::.*", ""))
              .getConstructor(Services.class)
              .newInstance(services);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "cannot load " + spec.handler() + ": " + requireNonNullElse(e.getCause(), e), e);
    }
  }

  public FunctionSpec spec() {
    return spec;
  }

  /** Invokes a handler of typed events, such as HTTP requests or SQS batches. */
  @SuppressWarnings("unchecked") // The template's event type decides what the handler takes.
  public <T> T invoke(Object event, Class<T> answer) {
    if (handler instanceof RequestStreamHandler && event instanceof SQSEvent batch) {
      try {
        return Json.read(invoke(Json.write(Map.of("Records", batch.getRecords()))), answer);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return answer.cast(((RequestHandler<Object, ?>) handler).handleRequest(event, context()));
  }

  /** Invokes a handler of JSON, as a schedule does. */
  public String invoke(String json) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ((RequestStreamHandler) handler)
        .handleRequest(new ByteArrayInputStream(json.getBytes(UTF_8)), out, context());
    return out.toString(UTF_8);
  }

  private Context context() {
    return new InvocationContext(spec.id(), spec.memoryMegabytes(), spec.timeout());
  }
}
