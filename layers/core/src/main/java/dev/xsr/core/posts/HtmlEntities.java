package dev.xsr.core.posts;

import java.util.Map;
import java.util.regex.Pattern;

/** The HTML entities that X puts in a post's text. */
public final class HtmlEntities {
  private static final Pattern ENTITY = Pattern.compile("&(?:amp|lt|gt|quot|#39);");
  private static final Map<String, String> MEANINGS =
      Map.of("&amp;", "&", "&lt;", "<", "&gt;", ">", "&quot;", "\"", "&#39;", "'");

  private HtmlEntities() {}

  /** Decodes once only: an author may have typed an entity. */
  public static String decode(String text) {
    return ENTITY.matcher(text).replaceAll(found -> MEANINGS.getOrDefault(found.group(), "&"));
  }
}
