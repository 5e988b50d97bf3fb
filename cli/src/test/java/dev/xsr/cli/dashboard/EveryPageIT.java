package dev.xsr.cli.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.cli.api.Api;
import dev.xsr.cli.inbox.Queues;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.json.Json;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens every page and tab that the navigation offers, so a new page is covered by being there. No
 * call may fail, nothing may stay loading, and no page may show an error or a missing value.
 */
class EveryPageIT {
  private static final String PAGES = "nav[aria-label=Pages] a";
  private static final String TABS = "main .tabs a";

  /** Follows a link and reports what it shows, in one call, as there are some 370 to follow. */
  private static final String OPEN =
      """
      async ([links, index, patience]) => {
        const link = document.querySelectorAll(links)[index];
        if (link.getAttribute("aria-current") === "false") link.click();
        const until = Date.now() + patience;
        do await new Promise((next) => setTimeout(next, 5));
        while (document.querySelector(".spinner") && Date.now() < until);
        const texts = (selector) => [...document.querySelectorAll(selector)].map((it) => it.innerText);
        return JSON.stringify({
          address: location.href,
          text: texts("main")[0],
          spinners: texts(".spinner").length,
          errors: texts("main .notice.bad"),
          tabs: texts("%s").length,
        });
      }"""
          .formatted(TABS);

  record Shown(String address, String text, int spinners, List<String> errors, int tabs) {}

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 1000})
  void everyPageAndTabOpensForEveryRole(int items) {
    TestCustomer customer = new TestCustomer();
    Queues.fill(customer.id, items);
    for (String role : List.of("read", "agent", "operator", "admin")) {
      Api api = role.equals("admin") ? Api.admin(customer) : Api.as(customer, role);
      try (Tab tab = new Tab("/replies?customer=" + customer.id, api.token)) {
        List<String> failed = new ArrayList<>();
        tab.page.onResponse(
            response -> {
              if (response.status() >= 400) {
                failed.add(response.status() + " " + response.url());
              }
            });
        tab.sees(".inbox", items == 0 ? "Nothing needs a reply" : "Kettlebyte item 0.");
        tab.counts(".item", Math.min(items, 50));

        for (int page = 0, pages = tab.page.locator(PAGES).count(); page < pages; page++) {
          Shown shown = open(tab, PAGES, page, role);
          for (int i = 0; i < shown.tabs(); i++) {
            shown = open(tab, TABS, i, role);
          }
        }
        assertThat(failed).as(role).isEmpty();
      }
    }
  }

  @Test
  void everyPageHasAnAddressThatLoadsInAtMostFourCalls() {
    TestCustomer customer = new TestCustomer();
    Queues.fill(customer.id, 1);
    try (Tab tab = new Tab("/", Api.as(customer, "operator").token)) {
      tab.sees(".customer", customer.id);
      List<String> addresses =
          tab.page.locator(PAGES).all().stream().map(link -> link.getAttribute("href")).toList();
      // The page's timers stand still, so that on a slow machine no refresh is counted.
      tab.page.addInitScript(
          "{ const later = setTimeout; setTimeout = (work, ms) => ms < 500 ? later(work, ms) : 0 }");
      assertThat(addresses).hasSizeGreaterThanOrEqualTo(5);
      for (String address : addresses) {
        tab.page.navigate("about:blank");
        tab.requests.clear();
        tab.page.navigate("/" + address);
        tab.counts("main h1:not(#unstarted *)", 1);
        tab.counts(".spinner", 0);
        assertThat(tab.requests).as(address).hasSizeLessThanOrEqualTo(4);
      }
    }
  }

  private static Shown open(Tab tab, String links, int index, String role) {
    Shown shown =
        Json.read(
            (String) tab.page.evaluate(OPEN, List.of(links, index, Tab.PATIENCE)), Shown.class);
    String where = role + " at " + shown.address();
    assertThat(shown.spinners()).as(where).isZero();
    assertThat(shown.text())
        .as(where)
        .isNotBlank()
        .doesNotContain("undefined", "NaN", "[object", "TypeError");
    assertThat(shown.errors()).as(where).noneMatch(text -> text.contains("Try again"));
    return shown;
  }
}
