package dev.xsr.dispatcher;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.xsr.core.delivery.Excerpt;
import dev.xsr.core.delivery.Letter;
import dev.xsr.core.delivery.Parcel;
import dev.xsr.core.events.Match;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A parcel in Slack's Block Kit. Whatever an author wrote is escaped and goes in plain_text, where
 * neither markup nor a bare {@code @channel} means anything.
 *
 * <p>Slack takes 50 blocks of 3,000 characters each, but is reported to refuse messages from about
 * 13,000 characters in all. So the first posts are quoted, and the next are only linked.
 */
record SlackMessage(
    String text,
    boolean mrkdwn,
    @JsonProperty("unfurl_links") boolean unfurlLinks,
    @JsonProperty("unfurl_media") boolean unfurlMedia,
    List<Map<String, Object>> blocks) {
  private static final int MAX_SECTION = 3000;
  private static final int QUOTED_POSTS = 12;
  private static final int QUOTED_CHARS = 5400;

  private static SlackMessage of(Letter letter) {
    List<Map<String, Object>> blocks =
        Stream.concat(Stream.of(letter.title()), letter.paragraphs().stream())
            .map(text -> section(plain(escaped(text, MAX_SECTION / 2))))
            .toList();
    return new SlackMessage(escaped(letter.title(), MAX_SECTION), false, false, false, blocks);
  }

  static SlackMessage of(Parcel parcel) {
    Letter letter = parcel.letter();
    if (letter != null) {
      return of(letter);
    }
    String headline = escaped(Wording.headline(parcel), MAX_SECTION);
    List<Map<String, Object>> blocks = new ArrayList<>(List.of(section(plain(headline))));
    List<Match> matches = parcel.matches();
    int quoted = Math.min(QUOTED_POSTS, matches.size());
    for (Match match : matches.subList(0, quoted)) {
      blocks.add(
          section(
              plain(
                  escaped(
                      Wording.author(match) + "\n" + Wording.text(match),
                      Math.min(MAX_SECTION, QUOTED_CHARS / quoted)))));
      String about =
          String.format(Locale.ROOT, " · %s · score %.2f", match.tone().label(), match.score());
      blocks.add(
          Map.of("type", "context", "elements", List.of(markup(link(match, "Open on X") + about))));
    }
    if (quoted < matches.size()) {
      blocks.add(section(markup(links(matches, quoted))));
    }
    return new SlackMessage(headline, false, false, false, blocks);
  }

  private static String links(List<Match> matches, int from) {
    StringBuilder links = new StringBuilder("More:");
    for (int i = from; i < matches.size(); i++) {
      String link = " " + link(matches.get(i), Integer.toString(i + 1));
      if (links.length() + link.length() > MAX_SECTION - 50) {
        return links + " and " + (matches.size() - i) + " others, in the dashboard";
      }
      links.append(link);
    }
    return links.toString();
  }

  private static String link(Match match, String label) {
    return "<" + escaped(match.url(), 200) + "|" + label + ">";
  }

  /** Escapes Slack's three control characters, and cuts to {@code max} without splitting one. */
  private static String escaped(String text, int max) {
    String whole = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    return Excerpt.of(whole, max).replaceFirst("&[a-z]*(?=\\.\\.\\.\\z)", "");
  }

  private static Map<String, Object> section(Map<String, Object> text) {
    return Map.of("type", "section", "text", text);
  }

  private static Map<String, Object> plain(String text) {
    return Map.of("type", "plain_text", "text", text, "emoji", false);
  }

  private static Map<String, Object> markup(String text) {
    return Map.of("type", "mrkdwn", "text", text, "verbatim", true);
  }
}
