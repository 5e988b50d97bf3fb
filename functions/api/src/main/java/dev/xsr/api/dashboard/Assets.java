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
  private static final Pattern PAGE = Pattern.compile("/dashboard/pages(/[a-z-]+)\\.js");
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");
  private static final Pattern FILE =
      Pattern.compile("(?:[\\w-]+(?:\\.[\\w-]+)*/)*[\\w-]+(?:\\.[\\w-]+)*\\.(js|css|svg)");
  private static final Map<String, String> TYPES =
      Map.of("js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  public List<Endpoint> endpoints() {
    Bundle bundle = new Bundle("/dashboard/app.js", Assets::source);
    Answer page = page(bundle);
    Stream<String> pages =
        bundle.paths().stream().map(PAGE::matcher).filter(Matcher::matches).map(it -> it.group(1));
    return Stream.concat(
            Stream.concat(Stream.of("/"), pages)
                .map(path -> Endpoint.open(path, request -> revalidated(request, page))),
            Stream.of(
                // The sources one by one, for reading. The page asks for none of them.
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

  /** One answer holds the whole dashboard, since on AWS every file is an invocation. */
  private static Answer page(Bundle bundle) {
    String script = bundle.script();
    String styles = bundle.styles().replace("../chevron.svg", picture("chevron"));
    Map<String, String> slots = Map.of("script", script, "styles", styles, "logo", picture("logo"));
    String html =
        SLOT.matcher(read("/dashboard/index.html"))
            .replaceAll(slot -> Matcher.quoteReplacement(slots.get(slot.group(1))));
    return Answer.text("text/html; charset=utf-8", html)
        .header(
            "content-security-policy",
            String.join(
                "; ",
                "default-src 'none'",
                "script-src 'sha256-" + hash(script) + "'",
                "style-src 'sha256-" + hash(styles) + "'",
                "img-src data:",
                "connect-src 'self'",
                "base-uri 'none'",
                "form-action 'none'",
                "frame-ancestors 'none'",
                "require-trusted-types-for 'script'",
                "trusted-types lit-html"));
  }

  private static String picture(String name) {
    return "data:image/svg+xml;base64,"
        + Base64.getEncoder().encodeToString(read("/dashboard/" + name + ".svg").getBytes(UTF_8));
  }

  private static String source(String path) {
    if (Assets.class.getResource(path) == null) {
      throw new IllegalStateException("the dashboard imports " + path + ", which is missing");
    }
    return read(path);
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
    // A browser takes the headers of a 304 over those that it holds, the policy too.
    return (unchanged ? new Answer(304, answer.headers(), "") : answer)
        .header("etag", tag)
        .header("cache-control", "no-cache");
  }

  private static String read(String resource) {
    try (InputStream in = Assets.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw missing();
      }
      // A browser hashes a script with its line ends made \n.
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
