package dev.xsr.api.routes;

import static dev.xsr.api.http.Endpoint.CUSTOMER;

import dev.xsr.api.http.Endpoint;
import dev.xsr.api.http.Problem;
import dev.xsr.api.http.Request;
import dev.xsr.aws.Services;
import dev.xsr.core.Internal;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.corrections.Corrector;
import dev.xsr.core.events.Event;
import dev.xsr.core.tokens.Role;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** People's corrections of a post's bucket and tone. */
@Internal
public final class CorrectionRoutes {
  record Stated(@Nullable Bucket bucket, @Nullable Tone tone) {}

  private final Services services;

  public CorrectionRoutes(Services services) {
    this.services = services;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.json(
            "POST", CUSTOMER + "/tweets/{tweetId}/correction", Role.OPERATOR, this::correct));
  }

  private Event correct(Request request) {
    Stated stated = request.body(Stated.class);
    return new Corrector(services.events(), services.clock())
        .correct(
            request.customer(),
            request.tweetId(),
            stated.bucket(),
            stated.tone(),
            request.token().name())
        .orElseThrow(
            () -> new Problem(404, "The customer has no post with this id, or it was erased."));
  }
}
