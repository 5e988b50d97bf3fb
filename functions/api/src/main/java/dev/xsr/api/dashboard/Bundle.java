package dev.xsr.api.dashboard;

import java.net.URI;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A module and all that it imports, as one script and one style sheet, so that the dashboard loads
 * in one call and still needs no build step.
 *
 * <p>Each module becomes a function that returns its exports. That is right for named and default
 * imports of constants, functions and classes, with no cycle. Anything else is refused by name.
 */
final class Bundle {
  private static final String LIT = "/META-INF/resources/webjars/lit-html/3.3.2/";
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

  private static final Pattern IMPORT =
      Pattern.compile("(?m)(?:^|\\G)import ?(?:(?:\\{([^}]*)}|(\\w+)) ?from ?)?\"([^\"]+)\";");
  private static final Pattern DECLARED =
      Pattern.compile("(?m)^export (?=(?:const|class|(?:async )?function\\*?) ([\\w$]+))");
  private static final Pattern LISTED = Pattern.compile("(?m)(?<=^|[;}])export ?\\{([^}]*)};$");
  private static final Pattern PASSED_ON = Pattern.compile("\\bexport\\{(\\w+)}from");
  private static final Pattern LEFT_OVER =
      Pattern.compile("(?m)(?:^|[;}])(?:import|export)[ {*\"].{0,60}");
  private static final Pattern SOURCE_MAP = Pattern.compile("(?m)^//# sourceMappingURL=.*");

  private final UnaryOperator<String> read;
  private final Map<String, String> modules = new LinkedHashMap<>();
  private final Map<String, String> sheets = new LinkedHashMap<>();
  private final Set<String> begun = new HashSet<>();

  /**
   * @param read gives the text at a path
   * @throws IllegalStateException if a module cannot be joined to the rest
   */
  Bundle(String entry, UnaryOperator<String> read) {
    this.read = read;
    add(entry);
  }

  /** Safe to stand inside a script element. */
  String script() {
    return ("const $modules = new Map();\n" + String.join("\n", modules.values()))
        .replaceAll("(?i)<(?=/script)", "<\\\\")
        .replace("<!--", "\\x3C!--");
  }

  /** The imported sheets, in the order in which a browser would have met them. */
  String styles() {
    return String.join("\n", sheets.values());
  }

  Set<String> paths() {
    return modules.keySet();
  }

  private void add(String path) {
    if (path.endsWith(".css")) {
      sheets.computeIfAbsent(path, read);
    } else if (!modules.containsKey(path)) {
      if (!begun.add(path)) {
        throw new IllegalStateException(path + " imports itself, through other modules");
      }
      modules.put(path, wrapped(path));
    }
  }

  private String wrapped(String path) {
    // uPlot's minified form is a plain script, a third of its module's size.
    String source =
        read.apply(path) + (path.startsWith(UPLOT) ? "\nexport{uPlot as default};" : "");
    List<String> exports = new ArrayList<>();
    String body =
        PASSED_ON
            .matcher(source)
            .replaceAll(
                found -> {
                  exports.add(found.group(1));
                  return "import{$1}from";
                });
    body = IMPORT.matcher(body).replaceAll(found -> imported(path, found));
    body =
        DECLARED
            .matcher(body)
            .replaceAll(
                found -> {
                  exports.add(found.group(1));
                  return "";
                });
    body =
        LISTED
            .matcher(body)
            .replaceAll(
                found -> {
                  exports.add(found.group(1).replaceAll("([\\w$]+) as ([\\w$]+)", "$2:$1"));
                  return "";
                });
    Matcher leftOver = LEFT_OVER.matcher(body);
    if (leftOver.find()) {
      throw new IllegalStateException(path + " cannot be bundled at: " + leftOver.group());
    }
    return "$modules.set(\"%s\", (() => {\n%s\nreturn {%s};\n})());"
        .formatted(path, SOURCE_MAP.matcher(body).replaceAll(""), String.join(", ", exports));
  }

  private String imported(String importer, MatchResult found) {
    String path = resolve(importer, found.group(3));
    add(path);
    String names = found.group(2) == null ? found.group(1) : "default as " + found.group(2);
    return names == null
        ? ""
        : Matcher.quoteReplacement(
            "const {%s} = $modules.get(\"%s\");".formatted(names.replace(" as ", ": "), path));
  }

  private static String resolve(String importer, String name) {
    return switch (name) {
      case "lit-html" -> LIT + "lit-html.js";
      case "uplot" -> UPLOT + "uPlot.iife.min.js";
      case "uplot/dist/uPlot.min.css" -> UPLOT + "uPlot.min.css";
      default ->
          name.startsWith("lit-html/")
              ? LIT + name.substring("lit-html/".length())
              : URI.create(importer).resolve(name).toString();
    };
  }
}
