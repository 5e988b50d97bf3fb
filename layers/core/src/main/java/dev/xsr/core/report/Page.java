package dev.xsr.core.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.Mustache;
import java.io.InputStreamReader;
import java.io.StringWriter;

/** Fills {@code report.html}. The template escapes every value. Thread-safe. */
final class Page {
  private static final Mustache TEMPLATE =
      new DefaultMustacheFactory(
              name ->
                  new InputStreamReader(
                      requireNonNull(Page.class.getResourceAsStream(name), name), UTF_8))
          .compile("report.html");

  private Page() {}

  static String of(Report report) {
    return TEMPLATE.execute(new StringWriter(), report).toString();
  }
}
