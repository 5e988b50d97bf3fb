package dev.xsr.core.customers;

import dev.xsr.core.Internal;

/** A topic, named by a rule in X's syntax. */
@Internal
public record Tag(String name, String query) {
  public Tag {
    name = Settings.required("name", name);
    query = Settings.required("query", query);
  }
}
