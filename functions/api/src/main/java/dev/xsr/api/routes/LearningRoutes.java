package dev.xsr.api.routes;

import static dev.xsr.api.http.Endpoint.CUSTOMER;

import dev.xsr.api.http.Endpoint;
import dev.xsr.api.http.Problem;
import dev.xsr.api.http.Request;
import dev.xsr.aws.Services;
import dev.xsr.aws.wiring.Judges;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Judge;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.corrections.Corrector;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.learning.Models;
import dev.xsr.core.learning.Review;
import dev.xsr.core.learning.Teacher;
import dev.xsr.core.learning.Weighing;
import dev.xsr.core.reading.Heads;
import dev.xsr.core.tokens.Role;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** People's corrections, what the reader learns from them, and what it is unsure of. */
final class LearningRoutes {
  private static final Logger LOG = LoggerFactory.getLogger(LearningRoutes.class);
  private static final String POST = CUSTOMER + "/tweets/{tweetId}";
  private static final String LEARNING = CUSTOMER + "/learning";

  record Stated(@Nullable Bucket bucket, @Nullable Tone tone) {}

  record Switch(Boolean enabled) {
    Switch {
      Request.required("enabled", enabled);
    }
  }

  private final Services services;

  LearningRoutes(Services services) {
    this.services = services;
  }

  List<Endpoint> endpoints() {
    return List.of(
        Endpoint.json("POST", POST + "/correction", Role.OPERATOR, this::correct),
        Endpoint.json("GET", POST + "/words", Role.READ, this::words),
        Endpoint.json("GET", CUSTOMER + "/review", Role.READ, this::review),
        Endpoint.json(
            "GET", LEARNING, Role.READ, request -> models().standing(request.customerId())),
        Endpoint.json(
            "PUT",
            LEARNING,
            Role.OPERATOR,
            request -> models().enable(request.customerId(), request.body(Switch.class).enabled())),
        Endpoint.json(
            "POST",
            LEARNING + "/train",
            Role.OPERATOR,
            request -> teacher(request).train(request::hasTime)),
        Endpoint.json("POST", LEARNING + "/rollback", Role.OPERATOR, this::rollBack));
  }

  private Event correct(Request request) {
    Stated stated = request.body(Stated.class);
    Event correction =
        new Corrector(services.events(), services.clock())
            .correct(
                request.customer(),
                request.tweetId(),
                stated.bucket(),
                stated.tone(),
                request.token().name())
            .orElseThrow(
                () -> new Problem(404, "The customer has no post with this id, or it was erased."));
    try {
      teacher(request).corrected(correction);
    } catch (RuntimeException e) {
      LOG.warn("the correction is stored, and POST learning/train will learn it", e);
    }
    return correction;
  }

  private Weighing words(Request request) {
    Event match =
        services
            .events()
            .find(EventId.match(request.customerId(), request.tweetId()))
            .orElseThrow(() -> new Problem(404, "The customer has no post with this id."));
    Heads heads = models().heads(request.customerId(), Services.CACHE_LIFETIME).get();
    return Weighing.of(match, Judge.of(request.customer(), () -> heads), heads);
  }

  private Review review(Request request) {
    return Review.of(
        services.events(),
        request.customerId(),
        Judges.of(services, request.customer()),
        request.limit(20, 100),
        request::hasTime);
  }

  private Models.Standing rollBack(Request request) {
    return models()
        .rollBack(request.customerId())
        .orElseThrow(() -> new Problem(409, "There is no earlier model to go back to."));
  }

  private Teacher teacher(Request request) {
    return new Teacher(request.customer(), services.events(), services.state(), services.clock());
  }

  private Models models() {
    return new Models(services.state(), services.clock());
  }
}
