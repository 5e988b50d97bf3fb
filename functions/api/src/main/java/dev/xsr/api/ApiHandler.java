package dev.xsr.api;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import dev.xsr.api.dashboard.Assets;
import dev.xsr.api.http.Endpoint;
import dev.xsr.api.http.Endpoints;
import dev.xsr.api.http.Reads;
import dev.xsr.api.routes.Routes;
import dev.xsr.aws.Services;
import dev.xsr.aws.priming.Priming;
import java.util.ArrayList;
import java.util.List;
import software.amazon.lambda.powertools.logging.PowertoolsLogging;

/** Serves the API and the dashboard. */
public final class ApiHandler
    implements RequestHandler<APIGatewayV2HTTPEvent, APIGatewayV2HTTPResponse> {
  private final Endpoints endpoints;

  /** For Lambda. */
  public ApiHandler() {
    this(Priming.servicesWithReader());
  }

  public ApiHandler(Services services) {
    List<Endpoint> all = new ArrayList<>(new Assets().endpoints());
    all.addAll(new Reads(this::answer).endpoints());
    all.addAll(Routes.of(services));
    endpoints = new Endpoints(services, all);
  }

  /** Every route, for the test that holds the OpenAPI file to them. */
  public List<Endpoint> endpoints() {
    return endpoints.all();
  }

  @Override
  public APIGatewayV2HTTPResponse handleRequest(APIGatewayV2HTTPEvent request, Context context) {
    return PowertoolsLogging.withLogging(context, () -> answer(request, context));
  }

  private APIGatewayV2HTTPResponse answer(APIGatewayV2HTTPEvent request, Context context) {
    return endpoints.answer(request, context);
  }
}
