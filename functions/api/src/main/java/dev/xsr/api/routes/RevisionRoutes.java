package dev.xsr.api.routes;

import static dev.xsr.api.http.Endpoint.CUSTOMER;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.xsr.api.http.Endpoint;
import dev.xsr.api.http.Problem;
import dev.xsr.api.http.Request;
import dev.xsr.aws.Services;
import dev.xsr.core.customers.Revision;
import dev.xsr.core.customers.Revisions;
import dev.xsr.core.setup.Difference;
import dev.xsr.core.tokens.Role;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Earlier versions of the customer file. One is restored by saving its text. */
final class RevisionRoutes {
  private record Entry(long version, Revision.@Nullable Stamp saved) {}

  private record Listing(List<Entry> revisions, @Nullable String nextCursor) {}

  /**
   * One version, with two diffs.
   *
   * @param made what this version changed; null if the one before it is not kept
   * @param restoring what saving it again would change
   */
  private record Shown(
      @JsonUnwrapped Revision revision, @Nullable List<String> made, List<String> restoring) {}

  private final Revisions revisions;

  RevisionRoutes(Services services) {
    this.revisions = new Revisions(services.state());
  }

  List<Endpoint> endpoints() {
    return List.of(
        Endpoint.json("GET", CUSTOMER + "/settings/revisions", Role.READ, this::list),
        Endpoint.json("GET", CUSTOMER + "/settings/revisions/{revision}", Role.READ, this::show));
  }

  private Listing list(Request request) {
    int limit = request.limit(20, 100);
    long before =
        request.query("cursor").map(given -> number("cursor", given)).orElse(Long.MAX_VALUE);
    List<Entry> found =
        revisions.before(request.customerId(), before, limit + 1).stream()
            .map(revision -> new Entry(revision.version(), revision.saved()))
            .toList();
    return found.size() > limit
        ? new Listing(found.subList(0, limit), Long.toString(found.get(limit - 1).version()))
        : new Listing(found, null);
  }

  private Shown show(Request request) {
    String id = request.customerId();
    long version = number("revision", request.path("revision"));
    Revision revision =
        revisions
            .find(id, version)
            .orElseThrow(() -> new Problem(404, "No revision " + version + " is kept."));
    Optional<String> earlier =
        version == 1 ? Optional.of("") : revisions.find(id, version - 1).map(Revision::text);
    return new Shown(
        revision,
        earlier.map(text -> Difference.between(text, revision.text())).orElse(null),
        Difference.between(revisions.latest(id).orElseThrow().text(), revision.text()));
  }

  private static long number(String name, String given) {
    if (!given.matches("\\d{1,10}")) {
      throw new Problem(400, name + " must be a version's number.");
    }
    return Long.parseLong(given);
  }
}
