package dev.xsr.api;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import dev.xsr.api.dashboard.Assets;
import dev.xsr.api.http.Endpoint;
import dev.xsr.api.http.Endpoints;
import dev.xsr.api.http.Reads;
import dev.xsr.api.routes.AccountRoutes;
import dev.xsr.api.routes.DeadLetterRoutes;
import dev.xsr.api.routes.DestinationRoutes;
import dev.xsr.api.routes.EventRoutes;
import dev.xsr.api.routes.InboxRoutes;
import dev.xsr.api.routes.LearningRoutes;
import dev.xsr.api.routes.PauseRoutes;
import dev.xsr.api.routes.ReplyRoutes;
import dev.xsr.api.routes.RevisionRoutes;
import dev.xsr.api.routes.SearchRoutes;
import dev.xsr.api.routes.SettingsRoutes;
import dev.xsr.api.routes.SetupRoutes;
import dev.xsr.api.routes.StatisticsRoutes;
import dev.xsr.api.routes.StatusRoutes;
import dev.xsr.api.routes.SyncRoutes;
import dev.xsr.api.routes.TokenRoutes;
import dev.xsr.api.routes.TriageRoutes;
import dev.xsr.aws.Services;
import dev.xsr.aws.priming.Priming;
import java.util.List;
import java.util.stream.Stream;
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
    endpoints =
        new Endpoints(
            services,
            Stream.of(
                    new Assets().endpoints(),
                    new Reads(this::answer).endpoints(),
                    new AccountRoutes(services).endpoints(),
                    new EventRoutes(services).endpoints(),
                    new PauseRoutes(services).endpoints(),
                    new LearningRoutes(services).endpoints(),
                    new ReplyRoutes(services).endpoints(),
                    new InboxRoutes(services).endpoints(),
                    new TriageRoutes(services).endpoints(),
                    new SettingsRoutes(services).endpoints(),
                    new RevisionRoutes(services).endpoints(),
                    new SetupRoutes(services).endpoints(),
                    new SyncRoutes(services).endpoints(),
                    new SearchRoutes(services).endpoints(),
                    new TokenRoutes(services).endpoints(),
                    new StatisticsRoutes(services).endpoints(),
                    new StatusRoutes(services).endpoints(),
                    new DeadLetterRoutes(services).endpoints(),
                    new DestinationRoutes(services).endpoints())
                .flatMap(List::stream)
                .toList());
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
