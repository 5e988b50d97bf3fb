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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import software.amazon.lambda.powertools.logging.PowertoolsLogging;

/** Answers a provider's delivery: 2xx only once it is queued. */
public final class WebhookHandler
    implements RequestHandler<APIGatewayV2HTTPEvent, APIGatewayV2HTTPResponse> {
  private static final Pattern PATH = Pattern.compile("/webhooks/([^/]+)/([^/]+)");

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
        context,
        () -> {
          if ("$default".equals(request.getRouteKey()) && !route(request)) {
            return Http.problem(404, "Not Found", "Deliveries go to /webhooks/CUSTOMER/SOURCE.");
          }
          return isGet(request) ? challenge(request) : deliver(request, context);
        });
  }

  /** A function URL has no routes, so this does what API Gateway would. False if none fits. */
  private static boolean route(APIGatewayV2HTTPEvent request) {
    String method = request.getRequestContext().getHttp().getMethod();
    Matcher path = PATH.matcher(request.getRawPath());
    if (!path.matches() || !method.matches("GET|POST")) {
      return false;
    }
    request.setRouteKey(method + " /webhooks/{customer}/{source}");
    request.setPathParameters(Map.of("customer", path.group(1), "source", path.group(2)));
    return true;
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
