package dev.xsr.api.routes;

import static dev.xsr.api.http.Endpoint.CUSTOMER;

import dev.xsr.api.http.Endpoint;
import dev.xsr.api.http.Request;
import dev.xsr.aws.Services;
import dev.xsr.core.feed.SavedSearches;
import dev.xsr.core.tokens.Role;
import java.util.List;

/** Saved searches. Each route answers with them all. */
final class SearchRoutes {
  record Named(String name) {
    Named {
      Request.required("name", name);
    }
  }

  private final SavedSearches searches;

  SearchRoutes(Services services) {
    this.searches = new SavedSearches(services.state());
  }

  List<Endpoint> endpoints() {
    return List.of(
        Endpoint.json(
            "GET", CUSTOMER + "/searches", Role.READ, request -> searches.of(request.customerId())),
        Endpoint.json("POST", CUSTOMER + "/searches", Role.OPERATOR, this::save),
        Endpoint.json(
            "POST",
            CUSTOMER + "/searches/remove",
            Role.OPERATOR,
            request -> searches.remove(request.customerId(), request.body(Named.class).name())));
  }

  private SavedSearches.All save(Request request) {
    SavedSearches.Saved search = request.body(SavedSearches.Saved.class);
    Request.search(search.query());
    return searches.save(request.customerId(), search);
  }
}
