package dev.xsr.core.customers;

import java.util.List;

/** How a rival is named. */
public record Competitor(String name, List<String> handles, List<String> terms) {
  public Competitor {
    name = Settings.required("name", name);
    handles = Settings.handles(handles);
    terms = Settings.list(terms);
  }
}
