package dev.xsr.api.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.api.http.Answer;
import dev.xsr.api.http.Endpoint;
import dev.xsr.api.http.Problem;
import dev.xsr.api.http.Request;
import dev.xsr.core.tokens.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The page, its scripts and libraries, and the OpenAPI file. None holds any customer's data. */
public final class Assets {
  private static final List<String> PAGES =
      List.of("/", "/activity", "/overview", "/replies", "/rules", "/operations");
  private static final Pattern FILE =
      Pattern.compile("(?:[\\w-]+(?:\\.[\\w-]+)*/)*[\\w-]+(?:\\.[\\w-]+)*\\.(js|css|svg)");
  private static final Pattern IMPORT_MAP =
      Pattern.compile("<script type=\"importmap\">(.*?)</script>", Pattern.DOTALL);
  private static final Map<String, String> TYPES =
      Map.of("js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  public List<Endpoint> endpoints() {
    return Stream.concat(
            PAGES.stream().map(path -> Endpoint.open(path, unused -> page())),
            Stream.of(
                Endpoint.open(
                    "/assets/{file+}",
                    request -> revalidated(request, file("/dashboard/", request))),
                // A webjar's path holds its version.
                Endpoint.open(
                    "/webjars/{file+}",
                    request ->
                        file("/META-INF/resources/webjars/", request)
                            .header("cache-control", "public, max-age=31536000, immutable")),
                Endpoint.open(
                    "/openapi.yaml",
                    request ->
                        revalidated(
                            request, Answer.text("application/yaml", read("/openapi.yaml"))))))
        .toList();
  }

  private static Answer page() {
    String html = read("/dashboard/index.html");
    String importMap = IMPORT_MAP.matcher(html).results().findFirst().orElseThrow().group(1);
    return Answer.text("text/html; charset=utf-8", html)
        .header(
            "content-security-policy",
            String.join(
                "; ",
                "default-src 'none'",
                "script-src 'self' 'sha256-" + hash(importMap) + "'",
                "style-src 'self'",
                "img-src 'self'",
                "connect-src 'self'",
                "base-uri 'none'",
                "form-action 'none'",
                "frame-ancestors 'none'",
                "require-trusted-types-for 'script'",
                "trusted-types lit-html"));
  }

  private static Answer file(String folder, Request request) {
    Matcher name = FILE.matcher(request.path("file"));
    if (request.path("file").length() > 200 || !name.matches()) {
      throw missing();
    }
    return Answer.text(TYPES.get(name.group(1)) + "; charset=utf-8", read(folder + name.group()));
  }

  private static Answer revalidated(Request request, Answer answer) {
    String tag = '"' + hash(answer.body()) + '"';
    boolean unchanged =
        request.header("if-none-match").filter(tags -> tags.contains(tag)).isPresent();
    return (unchanged ? new Answer(304, Map.of(), "") : answer)
        .header("etag", tag)
        .header("cache-control", "no-cache");
  }

  private static String read(String resource) {
    try (InputStream in = Assets.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw missing();
      }
      // A browser hashes the import map with its line ends made \n.
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String hash(String text) {
    return Base64.getEncoder().encodeToString(Sha256.of(text.getBytes(UTF_8)));
  }

  private static Problem missing() {
    return new Problem(404, "There is no such file.");
  }
}
