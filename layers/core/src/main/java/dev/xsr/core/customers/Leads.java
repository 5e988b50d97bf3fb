package dev.xsr.core.customers;

import java.util.List;

/** What the customer sells: topics that make a lead when intent wording stands beside them. */
public record Leads(List<String> topics) {
  static final Leads NONE = new Leads(List.of());

  public Leads {
    topics = Phrases.checked("topics", topics);
  }
}
