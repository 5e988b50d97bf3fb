package dev.xsr.benchmarks.stack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.interceptor.ExecutionAttributes;
import software.amazon.awssdk.core.interceptor.ExecutionInterceptor;
import software.amazon.awssdk.core.interceptor.SdkExecutionAttribute;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.BatchGetItemRequest;
import software.amazon.awssdk.services.dynamodb.model.PutItemRequest;
import software.amazon.awssdk.services.dynamodb.model.QueryResponse;
import software.amazon.awssdk.services.sqs.model.ReceiveMessageResponse;

/** Counts AWS calls and rows while asked to. The SDK finds it through execution.interceptors. */
public final class Meter implements ExecutionInterceptor {
  private static volatile @Nullable Map<String, Long> counts;

  /** What {@code work} caused, by name. */
  static SortedMap<String, Long> during(Runnable work) {
    SortedMap<String, Long> counted = new ConcurrentSkipListMap<>();
    counts = counted;
    work.run();
    counts = null;
    return counted;
  }

  @Override
  public void afterExecution(
      software.amazon.awssdk.core.interceptor.Context.AfterExecution context,
      ExecutionAttributes attributes) {
    Map<String, Long> counted = counts;
    String action = attributes.getAttribute(SdkExecutionAttribute.OPERATION_NAME);
    // The benchmark itself watches the queues' depths, and an idle queue is polled either way.
    if (counted == null
        || action.equals("GetQueueAttributes")
        || (context.response() instanceof ReceiveMessageResponse got && got.messages().isEmpty())) {
      return;
    }
    counted.merge(action, 1L, Long::sum);
    if (context.request() instanceof PutItemRequest put) {
      counted.merge("bytes put", size(put.item()), Long::sum);
    } else if (context.request() instanceof BatchGetItemRequest batch) {
      batch
          .requestItems()
          .values()
          .forEach(keys -> counted.merge("rows read", (long) keys.keys().size(), Long::sum));
    } else if (context.response() instanceof QueryResponse page) {
      counted.merge("rows read", (long) page.scannedCount(), Long::sum);
    }
  }

  @Override
  public void onExecutionFailure(
      software.amazon.awssdk.core.interceptor.Context.FailedExecution context,
      ExecutionAttributes attributes) {
    Map<String, Long> counted = counts;
    if (counted != null) {
      counted.merge(
          attributes.getAttribute(SdkExecutionAttribute.OPERATION_NAME) + " refused",
          1L,
          Long::sum);
    }
  }

  private static long size(Map<String, AttributeValue> item) {
    return item.entrySet().stream()
        .mapToLong(
            entry ->
                entry.getKey().length()
                    + requireNonNullElse(entry.getValue().s(), "00").getBytes(UTF_8).length)
        .sum();
  }
}
