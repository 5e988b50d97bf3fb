package dev.xsr.core.phrases;

import dev.xsr.core.Internal;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A phrase that posts use.
 *
 * @param forms the ways in which it was written, the most common first
 * @param before how many posts used it in the time that it is compared with
 * @param examples the ids of a few of its posts
 */
@Internal
public record Topic(List<String> forms, int posts, int before, List<String> examples) {
  public String phrase() {
    return forms.get(0);
  }

  /** A rule that finds its posts. */
  public String query() {
    String any = forms.stream().map(form -> '"' + form + '"').collect(Collectors.joining(" OR "));
    return forms.size() == 1 ? any : "(" + any + ")";
  }
}
