package dev.xsr.api.routes;

import dev.xsr.api.http.Endpoint;
import dev.xsr.aws.Services;
import dev.xsr.core.Internal;
import java.util.List;
import java.util.stream.Stream;

/** The API's routes, each group of which is one class here. */
@Internal
public final class Routes {
  private Routes() {}

  public static List<Endpoint> of(Services services) {
    return Stream.of(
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
        .toList();
  }
}
