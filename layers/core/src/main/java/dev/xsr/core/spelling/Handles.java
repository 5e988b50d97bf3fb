package dev.xsr.core.spelling;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** X handles as people paste them. */
public final class Handles {
  private static final Pattern FORMS =
      Pattern.compile(
          "(?:https?://)?(?:(?:www|mobile|m)\\.)?(?:x|twitter)\\.com/(?:#!/)?"
              + "(?:intent/\\w+\\?screen_name=|(?!(?:i|intent|search|hashtag|home)\\b))"
              + "@?(\\w{1,50})(?:[/?#&]\\S*)?"
              + "|'?[@\\uFF20]?(\\w{1,50})",
          Pattern.CASE_INSENSITIVE);

  /** X puts direction marks round a handle, and they come along when it is copied. */
  private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");

  private Handles() {}

  /** The handle in {@code name}, {@code @name} or a profile's address. Empty for anything else. */
  public static Optional<String> read(String typed) {
    Matcher form = FORMS.matcher(INVISIBLE.matcher(typed).replaceAll("").strip());
    return form.matches()
        ? Optional.of(form.group(1) != null ? form.group(1) : form.group(2))
        : Optional.empty();
  }
}
