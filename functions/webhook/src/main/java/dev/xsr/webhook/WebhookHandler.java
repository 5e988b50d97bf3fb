package dev.xsr.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import dev.xsr.aws.Services;
import dev.xsr.aws.lambda.Http;
import dev.xsr.aws.priming.Priming;
import dev.xsr.core.customers.Source;
import dev.xsr.providers.intake.Delivery;
import dev.xsr.providers.intake.Intake;
import dev.xsr.providers.intake.Refusals;
import dev.xsr.providers.signatures.Headers;
import dev.xsr.providers.signatures.Signature;
import dev.xsr.providers.signatures.XSignature;
import java.util.Map;
import software.amazon.lambda.powertools.logging.PowertoolsLogging;

/** Answers a provider's delivery: 2xx only once it is queued. */
public final class WebhookHandler
    implements RequestHandler<APIGatewayV2HTTPEvent, APIGatewayV2HTTPResponse> {
  private final Intake intake;

  /** For Lambda. */
  public WebhookHandler() {
    this(Priming.services(WebhookHandler::rehearse));
  }

  public WebhookHandler(Services services) {
    intake =
        new Intake(
            services.customers(),
            services.secrets(),
            services.queue("matches"),
            new Refusals(services.state(), services.clock()),
            services.metrics(),
            services.clock());
  }

  @Override
  public APIGatewayV2HTTPResponse handleRequest(APIGatewayV2HTTPEvent request, Context context) {
    return PowertoolsLogging.withLogging(
        context, () -> isGet(request) ? challenge(request) : deliver(request, context));
  }

  private static void rehearse(Services standIns, Context context) {
    String body =
        """
    {"eventType":"tweet.new","data":{"id":"1","text":"&amp;","createdAt":"2026-01-01T00:00:00Z","author":{"followers":1}}}""";
    new WebhookHandler(standIns)
        .handleRequest(
            APIGatewayV2HTTPEvent.builder()
                .withPathParameters(Map.of("customer", Priming.NAME, "source", Priming.NAME))
                .withHeaders(
                    Signature.of(Source.Scheme.XQUIK)
                        .sign(body.getBytes(UTF_8), Priming.NAME, standIns.clock().instant()))
                .withBody(body)
                .build(),
            context);
  }

  private static boolean isGet(APIGatewayV2HTTPEvent request) {
    return String.valueOf(request.getRouteKey()).startsWith("GET ");
  }

  private APIGatewayV2HTTPResponse challenge(APIGatewayV2HTTPEvent request) {
    Map<String, String> query = requireNonNullElse(request.getQueryStringParameters(), Map.of());
    String token =
        query.getOrDefault("crc_token", "").replace(' ', '+'); // An unescaped + in base64.
    if (!XSignature.isToken(token)) {
      return Http.problem(400, "Bad Request", "crc_token must be 1 to 512 characters of base64.");
    }
    return intake
        .challenge(
            Http.pathParameter(request, "customer"), Http.pathParameter(request, "source"), token)
        .map(answer -> Http.json(200, Map.of("response_token", answer)))
        .orElseGet(() -> Http.problem(401, "Unauthorized", "This address takes no challenge."));
  }

  private APIGatewayV2HTTPResponse deliver(APIGatewayV2HTTPEvent request, Context context) {
    Delivery delivery =
        new Delivery(
            Http.pathParameter(request, "customer"),
            Http.pathParameter(request, "source"),
            new Headers(request.getHeaders()),
            Http.body(request),
            context.getAwsRequestId());
    return switch (intake.receive(delivery)) {
      case ACCEPTED -> Http.json(200, Map.of("correlationId", delivery.correlationId()));
      case REFUSED -> Http.problem(401, "Unauthorized", "The delivery is not authentic.");
      case TOO_LARGE -> Http.problem(413, "Content Too Large", "The limit is 512 KiB.");
      case UNAVAILABLE ->
          Http.problem(503, "Service Unavailable", "The delivery was not queued. Send it again.");
    };
  }
}
