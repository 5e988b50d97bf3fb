package dev.xsr.core.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.regex.Pattern;

/**
 * A position in one listing, as opaque text. It needs no signature: the customer comes from the
 * request, so a forged cursor can only choose another place in the caller's own listing.
 */
public final class Cursor {
  private static final Pattern POSITION = Pattern.compile("\\d[!-~]{1,400}");

  private Cursor() {}

  /** {@code scope} names the customer and the listing. */
  public static String of(String scope, String position) {
    return Base64.getUrlEncoder()
        .withoutPadding()
        .encodeToString((scope + " " + position).getBytes(UTF_8));
  }

  /** The position, or IllegalArgumentException if the cursor is not of this scope. */
  public static String position(String scope, String cursor) {
    String[] parts = decode(cursor).split(" ", 2);
    if (parts.length < 2 || !parts[0].equals(scope) || !POSITION.matcher(parts[1]).matches()) {
      throw new IllegalArgumentException(
          "the cursor is not one that this customer's listing gave; start again without it");
    }
    return parts[1];
  }

  private static String decode(String cursor) {
    try {
      return new String(Base64.getUrlDecoder().decode(cursor), UTF_8);
    } catch (IllegalArgumentException notBase64) {
      return "";
    }
  }
}
