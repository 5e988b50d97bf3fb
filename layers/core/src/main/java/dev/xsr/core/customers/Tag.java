package dev.xsr.core.customers;

import dev.xsr.core.Internal;
import java.util.List;

/** A topic, named by a rule in X's syntax. It is counted, and sorts nothing. */
@Internal
public record Tag(String name, String query) {
  // Each is counted by the hour, and a day's counts must fit one row.
  private static final int MAX_TAGS = 100;
  private static final int LONGEST_NAME = 60;

  public Tag {
    name = Settings.required("name", name).strip();
    query = Settings.required("query", query);
    if (name.isEmpty() || name.length() > LONGEST_NAME) {
      throw new IllegalArgumentException("a tag's name has 1 to " + LONGEST_NAME + " characters");
    }
  }

  static void checkCount(List<Tag> tags, YamlTree yaml) {
    if (tags.size() > MAX_TAGS) {
      throw new InvalidSettingsException(
          yaml.lineOf(".tags"), "there are " + tags.size() + " tags; the limit is " + MAX_TAGS);
    }
  }
}
