package dev.xsr.core.delivery;

import dev.xsr.core.Internal;
import java.util.List;

/**
 * A document for people, in place of a list of posts.
 *
 * @param paragraphs its gist, as plain text
 * @param html all of it, as one page
 */
@Internal
public record Letter(String title, List<String> paragraphs, String html) {}
