package dev.xsr.cli.dashboard;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** The one browser that the tests of a JVM share. It is found on PATH, and never downloaded. */
final class Chromium {
  private static Browser browser;

  private Chromium() {}

  /** Skips the test if there is no browser, except where CI is true. */
  static synchronized Browser browser() {
    if (browser == null) {
      Path program = find();
      Playwright playwright =
          Playwright.create(
              new Playwright.CreateOptions()
                  .setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
      Runtime.getRuntime().addShutdownHook(new Thread(playwright::close));
      browser =
          playwright
              .chromium()
              .launch(
                  new BrowserType.LaunchOptions()
                      .setExecutablePath(program)
                      .setArgs(
                          List.of(
                              "--disable-gpu",
                              "--disable-quic",
                              "--no-first-run",
                              "--disable-background-networking",
                              "--disable-component-update",
                              "--disable-sync",
                              "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")));
    }
    return browser;
  }

  private static Path find() {
    Optional<Path> found =
        Stream.of("chromium", "chromium-browser", "google-chrome")
            .flatMap(
                name ->
                    Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    String missing = "No chromium, chromium-browser or google-chrome is on PATH.";
    if (found.isEmpty() && !"true".equals(System.getenv("CI"))) {
      System.err.println("*** THE DASHBOARD WAS NOT TESTED. " + missing + " ***");
      Assumptions.abort(missing);
    }
    return found.orElseThrow(() -> new AssertionError(missing));
  }
}
