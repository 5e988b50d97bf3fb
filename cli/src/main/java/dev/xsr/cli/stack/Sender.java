package dev.xsr.cli.stack;

import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Source;
import dev.xsr.providers.signatures.Signature;
import java.time.Instant;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Signs deliveries as a source's provider would, and posts them to its real route. */
public final class Sender {
  private final Stack stack;
  private final String customerId;
  private final Source source;
  private final String secret;

  /** Sends by the source {@code sourceId}, or by the customer's first for null. */
  public Sender(Stack stack, String customerId, @Nullable String sourceId) {
    Customer customer = stack.customer(customerId);
    this.stack = stack;
    this.customerId = customerId;
    this.source =
        (sourceId == null ? customer.sources().stream().findFirst() : customer.source(sourceId))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        customerId
                            + " has no source"
                            + (sourceId == null ? "" : " called " + sourceId)
                            + "; add one under 'sources' in its file"));
    this.secret =
        stack
            .services()
            .secrets()
            .find(customerId, source.id())
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the source has no secret; set it with 'xsr secret set "
                            + customerId
                            + " "
                            + source.id()
                            + "'"))
            .value();
  }

  public Web.Answer send(byte[] body) {
    return Web.post(stack.url() + path(), headers(body), body);
  }

  /** The delivery as API Gateway would hand it to the webhook function. */
  public Map<String, Object> asLambdaEvent(byte[] body) {
    Map<String, Object> event = new LinkedHashMap<>();
    event.put("version", "2.0");
    event.put("routeKey", "POST /webhooks/{customer}/{source}");
    event.put("rawPath", path());
    event.put("pathParameters", Map.of("customer", customerId, "source", source.id()));
    event.put("headers", headers(body));
    event.put("requestContext", Map.of("http", Map.of("method", "POST", "path", path())));
    event.put("body", Base64.getEncoder().encodeToString(body));
    event.put("isBase64Encoded", true);
    return event;
  }

  private String path() {
    return "/webhooks/" + customerId + "/" + source.id();
  }

  private Map<String, String> headers(byte[] body) {
    return Signature.of(source.scheme()).sign(body, secret, Instant.now());
  }
}
