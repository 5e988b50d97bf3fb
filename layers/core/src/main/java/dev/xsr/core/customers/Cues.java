package dev.xsr.core.customers;

import dev.xsr.core.json.Json;
import java.util.List;

/**
 * A customer's own phrases, which come before the built-in ones and count in any language.
 *
 * @param intent phrases that make a lead of a post with a topic or a competitor
 * @param notIntent phrases that keep a post from being a lead
 * @param ignore words of the customer's trade that carry no tone, as "bug" for a pest controller
 */
public record Cues(
    List<String> complaint,
    List<String> question,
    List<String> praise,
    List<String> spam,
    List<String> intent,
    List<String> notIntent,
    List<String> ignore) {
  static final Cues DEFAULT = Json.read("{}", Cues.class);

  public Cues {
    complaint = Phrases.checked("complaint", complaint);
    question = Phrases.checked("question", question);
    praise = Phrases.checked("praise", praise);
    spam = Phrases.checked("spam", spam);
    intent = Phrases.checked("intent", intent);
    notIntent = Phrases.checked("notIntent", notIntent);
    ignore = Phrases.checked("ignore", ignore);
  }
}
