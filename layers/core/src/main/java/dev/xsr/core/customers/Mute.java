package dev.xsr.core.customers;

import java.util.List;

/** Authors and terms whose posts are always noise. */
public record Mute(List<String> authors, List<String> terms) {
  static final Mute NONE = new Mute(List.of(), List.of());

  public Mute {
    authors = Settings.handles(authors);
    terms = Phrases.checked("terms", terms);
  }
}
