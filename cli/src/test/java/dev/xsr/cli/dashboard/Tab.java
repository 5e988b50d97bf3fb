package dev.xsr.cli.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.deque.html.axecore.playwright.AxeBuilder;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.ColorScheme;
import dev.xsr.cli.testing.TestStack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One person's browser. A script error, a breach of the page's policy or a request elsewhere fails.
 */
final class Tab implements AutoCloseable {
  /** In milliseconds. {@code -Dbrowser.patience=15000} makes a broken page fail sooner. */
  static final double PATIENCE =
      Long.getLong("browser.patience", TestStack.PATIENCE.toMillis()).doubleValue();

  final Page page;
  final List<String> requests = new ArrayList<>();
  private final String stackUrl;
  private final BrowserContext context;
  private final List<String> faults = new ArrayList<>();

  /** Opens a page by a sign-in link, or for a null token without one. */
  Tab(String address, String token) {
    this(TestStack.file().url(), address, token);
  }

  /** The same on another stack. */
  Tab(String stackUrl, String address, String token) {
    this.stackUrl = stackUrl;
    context =
        Chromium.browser()
            .newContext(
                new Browser.NewContextOptions().setViewportSize(1280, 860).setBaseURL(stackUrl));
    PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE);
    context.setDefaultTimeout(PATIENCE);
    page = context.newPage();
    page.onPageError(faults::add);
    page.onConsoleMessage(
        message -> {
          if (message.type().equals("error")
              && !message.text().startsWith("Failed to load resource")) {
            faults.add(message.text());
          }
        });
    page.onDialog(
        dialog -> {
          if (dialog.type().equals("alert")) {
            faults.add("a post ran a script");
          }
          dialog.accept();
        });
    page.onRequest(
        request -> {
          if (!request.url().startsWith("data:")) {
            requests.add(request.url());
          }
        });
    page.navigate(address + (token == null ? "" : "#token=" + token));
  }

  Locator button(String name) {
    return page.getByRole(
        AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
  }

  Locator link(String name) {
    return page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName(name).setExact(true));
  }

  Locator field(String label) {
    return page.getByLabel(label, new Page.GetByLabelOptions().setExact(true));
  }

  /** Waits until what {@code selector} finds holds {@code text}. */
  void sees(String selector, String text) {
    PlaywrightAssertions.assertThat(page.locator(selector)).containsText(text);
  }

  /** Waits until it shows exactly {@code text}, white space and all. */
  void reads(String selector, String text) {
    sees(selector, text);
    assertThat(page.locator(selector).innerText()).isEqualTo(text);
  }

  void counts(String selector, int count) {
    PlaywrightAssertions.assertThat(page.locator(selector)).hasCount(count);
  }

  String download(String buttonName) throws IOException {
    return Files.readString(page.waitForDownload(() -> button(buttonName).click()).path());
  }

  /**
   * Runs axe on the page as it stands, light on a desk and dark on a phone, and leaves pictures of
   * it in target/screenshots.
   */
  void isAccessible(String name) {
    look(name + "-light", ColorScheme.LIGHT, 1280, true);
    look(name + "-dark", ColorScheme.DARK, 1280, false);
    look(name + "-phone", ColorScheme.DARK, 375, true);
    page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.LIGHT));
    page.setViewportSize(1280, 860);
  }

  private void look(String name, ColorScheme scheme, int width, boolean audit) {
    page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
    page.setViewportSize(width, 860);
    page.evaluate(
        "() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
    page.screenshot(
        new Page.ScreenshotOptions().setPath(Path.of("target/screenshots", name + ".png")));
    assertThat(page.evaluate("document.documentElement.scrollWidth"))
        .as(name + " scrolls sideways")
        .isEqualTo(width);
    if (audit) {
      assertThat(
              new AxeBuilder(page)
                  .setLegacyMode(true).analyze().getViolations().stream()
                      .map(
                          rule ->
                              rule.getId()
                                  + ": "
                                  + rule.getNodes().stream()
                                      .map(node -> node.getHtml() + node.getFailureSummary())
                                      .toList()))
          .as(name)
          .isEmpty();
    }
  }

  @Override
  public void close() {
    context.close();
    assertThat(faults).isEmpty();
    assertThat(requests)
        .allMatch(url -> url.startsWith(stackUrl + "/"))
        .noneMatch(url -> url.contains("xsr_"));
  }
}
