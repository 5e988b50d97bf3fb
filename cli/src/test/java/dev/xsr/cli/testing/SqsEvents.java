package dev.xsr.cli.testing;

import com.amazonaws.services.lambda.runtime.events.SQSEvent;
import dev.xsr.core.json.Json;
import java.util.Map;
import java.util.stream.IntStream;

/** SQS events made by hand, to give a handler one exact attempt. */
public final class SqsEvents {
  private SqsEvents() {}

  /** A batch in which every message is on its {@code attempt}; the ids are m0, m1 and so on. */
  public static SQSEvent of(int attempt, Object... messages) {
    SQSEvent event = new SQSEvent();
    event.setRecords(
        IntStream.range(0, messages.length)
            .mapToObj(
                i -> {
                  SQSEvent.SQSMessage message = new SQSEvent.SQSMessage();
                  message.setMessageId("m" + i);
                  message.setReceiptHandle("receipt-" + i);
                  message.setBody(
                      messages[i] instanceof String body ? body : Json.write(messages[i]));
                  message.setAttributes(
                      Map.of("ApproximateReceiveCount", Integer.toString(attempt)));
                  return message;
                })
            .toList());
    return event;
  }
}
