package dev.xsr.dispatcher;

import dev.xsr.core.delivery.Excerpt;
import dev.xsr.core.delivery.Letter;
import dev.xsr.core.delivery.Parcel;
import dev.xsr.core.events.Match;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An email. A batch is plain text alone, in which nothing that an author wrote can be markup.
 *
 * @param html the same for mail programs that show it, if there is such a form
 */
record Mail(String subject, String text, @Nullable String html) {
  private static final int MAX_SUBJECT = 150;

  /** Keeps the largest batch far under what mail servers take. */
  private static final int MAX_POST = 2000;

  Mail {
    subject = Excerpt.of(oneLine(subject), MAX_SUBJECT);
  }

  static Mail of(Parcel parcel) {
    Letter letter = parcel.letter();
    if (letter != null) {
      String text = letter.title() + "\n\n" + String.join("\n\n", letter.paragraphs()) + "\n";
      return new Mail(letter.title(), text, letter.html());
    }
    String headline = Wording.headline(parcel);
    return new Mail(
        headline,
        headline + "\n" + parcel.matches().stream().map(Mail::post).collect(Collectors.joining()),
        null);
  }

  // Every line of a post is quoted, so that none can pass for the router's own.
  private static String post(Match match) {
    return String.format(
        Locale.ROOT,
        "\n%s, %s, score %.2f%s\n%s\n",
        oneLine(Wording.author(match)),
        match.tone().label(),
        match.score(),
        Pattern.compile("\\R")
            .splitAsStream(Excerpt.of(Wording.text(match), MAX_POST))
            .map(line -> "\n> " + oneLine(line))
            .collect(Collectors.joining()),
        oneLine(match.url()));
  }

  private static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]+", " ");
  }
}
