package dev.xsr.core.classify;

import dev.xsr.core.rules.Document;
import dev.xsr.core.text.Text;
import java.util.ArrayList;
import java.util.List;

/** The parts of a post in which names are looked for. */
final class Passages {
  private Passages() {}

  /**
   * The author's text, the quoted text, and then each link up to its query, which holds trackers
   * and not what the page is about. A link to X names an account and is left out.
   */
  static List<Text> of(Document document) {
    List<Text> passages = new ArrayList<>(List.of(document.text(), document.quoted()));
    for (String link : document.links()) {
      Text address = Text.ofLink(link.split("[?#]", 2)[0]);
      if (!isOnX(address.source())) {
        passages.add(address);
      }
    }
    return passages;
  }

  private static boolean isOnX(String address) {
    return address.split("/", 2)[0].matches("(?i)(www\\.|mobile\\.|pic\\.)?(x|twitter)\\.com");
  }
}
