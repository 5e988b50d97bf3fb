package dev.xsr.core.customers;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.regex.Pattern;

/** Adds a handle to {@code mute.authors}. */
final class MuteEdit {
  private static final Pattern HANDLE = Pattern.compile("\\w{1,64}");

  private MuteEdit() {}

  /** The file with {@code author} muted: the same file, if they are already. */
  static CustomerFile mute(CustomerFile file, String author) {
    String handle = author.strip().replaceFirst("^@", "");
    if (!HANDLE.matcher(handle).matches()) {
      throw new IllegalArgumentException("an author is a handle of letters, digits and '_'");
    }
    return file.customer().mute().authors().stream().anyMatch(handle::equalsIgnoreCase)
        ? file
        : CustomerFile.parse(
            new YamlEdit(file.text()).add("mute.authors", TextNode.valueOf(handle), true));
  }
}
