package dev.xsr.core.customers;

import java.util.List;

/**
 * How the customer is named.
 *
 * @param exclude words that show another sense of the name
 * @param context for an ambiguous name: a bare term counts only beside one of these
 */
public record Brand(
    List<String> handles, List<String> terms, List<String> exclude, List<String> context) {
  public Brand {
    handles = Settings.handles(handles);
    terms = Phrases.checked("terms", terms);
    exclude = Phrases.checked("exclude", exclude);
    context = Phrases.checked("context", context);
    if (handles.isEmpty() && terms.isEmpty()) {
      throw new IllegalArgumentException("needs at least one of handles or terms");
    }
  }
}
