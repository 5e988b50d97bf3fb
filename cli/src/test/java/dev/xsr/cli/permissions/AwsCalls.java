package dev.xsr.cli.permissions;

import dev.xsr.core.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.MDC;
import software.amazon.awssdk.core.SdkRequest;
import software.amazon.awssdk.core.interceptor.ExecutionAttributes;
import software.amazon.awssdk.core.interceptor.ExecutionInterceptor;
import software.amazon.awssdk.core.interceptor.SdkExecutionAttribute;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.BatchGetItemRequest;
import software.amazon.awssdk.services.dynamodb.model.QueryRequest;

/**
 * Records each AWS call that a function makes, as IAM would see it. The SDK finds this class
 * through execution.interceptors, and Powertools' log context names the function.
 */
public final class AwsCalls implements ExecutionInterceptor {
  /**
   * One kind of call.
   *
   * @param resource a logical id in the template, with the index if there is one
   * @param key the partition of the State table, or the parameter's CUSTOMER/NAME; else empty
   */
  record Call(String function, String action, String resource, String key) {}

  /** One file for the build, which each JVM of tests appends to. */
  private static final Path FILE =
      Path.of(System.getProperty("xsr.calls", "target/aws-calls.jsonl"));

  private static final Set<Call> SEEN = ConcurrentHashMap.newKeySet();

  static List<Call> recorded() throws IOException {
    return Files.exists(FILE)
        ? Files.readAllLines(FILE).stream().map(line -> Json.read(line, Call.class)).toList()
        : List.of();
  }

  private static void record(Call call) {
    if (SEEN.add(call)) {
      try {
        Files.writeString(
            FILE, Json.write(call) + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Override
  public void beforeExecution(
      software.amazon.awssdk.core.interceptor.Context.BeforeExecution context,
      ExecutionAttributes attributes) {
    String function = MDC.get("function_name");
    if (function == null || !function.endsWith("Function")) {
      return;
    }
    SdkRequest request = context.request();
    String service =
        attributes
            .getAttribute(SdkExecutionAttribute.SERVICE_NAME)
            .toLowerCase(Locale.ROOT)
            .replace("eventbridge", "events")
            .replace("sesv2", "ses");
    // A batch call of SQS needs the permission of its single form.
    String action =
        service
            + ":"
            + attributes
                .getAttribute(SdkExecutionAttribute.OPERATION_NAME)
                .replaceFirst("Batch$", "");
    String resource =
        request instanceof BatchGetItemRequest batch
            ? batch.requestItems().keySet().iterator().next()
            : text(request, "TableName") + text(request, "QueueUrl");
    resource =
        resource.replaceFirst(".*-", "")
            + request
                .getValueForField("IndexName", String.class)
                .map(index -> "/index/" + index)
                .orElse("");
    record(
        new Call(
            function,
            action,
            resource,
            resource.equals("StateTable")
                ? partition(request)
                : text(request, "Name").replaceFirst("^/xsr/[^/]+/", "")));
  }

  private static String partition(SdkRequest request) {
    if (request instanceof QueryRequest query) {
      return query.expressionAttributeValues().get(":partition").s();
    }
    Map<?, ?> attributes =
        request
            .getValueForField("Key", Map.class)
            .or(() -> request.getValueForField("Item", Map.class))
            .orElseThrow();
    return ((AttributeValue) attributes.get("pk")).s();
  }

  private static String text(SdkRequest request, String field) {
    return request.getValueForField(field, String.class).orElse("");
  }
}
