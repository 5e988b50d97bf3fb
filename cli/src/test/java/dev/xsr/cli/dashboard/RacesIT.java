package dev.xsr.cli.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Request;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dev.xsr.cli.api.Api;
import dev.xsr.cli.inbox.Queues;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a person does while a page refreshes itself, with the calls put in their worst order. */
class RacesIT {
  private static final String CHOSEN = ".composer .post .text";
  private static final String REFRESH = "**/inbox/changes*";

  private final TestCustomer customer =
      new TestCustomer("replies: {templates: {praise: 'Thank you'}}");
  private final Api desk = Api.as(customer, "operator", "day desk");

  @ParameterizedTest
  @ValueSource(strings = {"Noise", "Spam"})
  void aCorrectionThatARefreshOvertakesStillMovesOn(String label) {
    try (Tab tab = inbox()) {
      HeldCall refresh = nextRefresh(tab);
      HeldCall correction = new HeldCall(tab, "**/correction");
      tab.button(label).click();
      correction.served();
      follow(tab, refresh::answer);
      correction.answer();

      tab.sees(CHOSEN, "item 1.");
    }
  }

  @Test
  void aRefreshFromBeforeACorrectionDoesNotPassForSomeoneElsesChange() {
    try (Tab tab = inbox()) {
      HeldCall stale = nextRefresh(tab).served();
      tab.button("Praise").first().click();
      PlaywrightAssertions.assertThat(tab.page.locator("#reply")).hasValue("Thank you");
      HeldCall next = new HeldCall(tab, REFRESH);
      stale.answer();
      next.made();

      assertThat(tab.page.locator(".composer").innerText()).doesNotContain("Someone else");
    }
  }

  @Test
  void aCorrectionThatIsUndoneBeforeAnyRefreshBringsItsItemBack() {
    try (Tab tab = inbox()) {
      tab.page.route(url -> url.matches(".*/(inbox|changes|conversation)\\b.*"), held -> {});
      tab.button("Noise").click();
      tab.button("Undo").click();
      tab.sees(".toast", "Undone");
      tab.page.unrouteAll();

      tab.counts(".item", 2);
      tab.sees(CHOSEN, "item 0.");
    }
  }

  @Test
  void anUndoGoesToItsOwnCustomerAfterAnotherIsChosen() {
    TestCustomer other = new TestCustomer();
    String id = Queues.fill(customer.id, 1).get(0);
    String token =
        TestStack.xsr("token", "create", customer.id, other.id, "--role", "operator").ok().out();
    try (Tab tab = new Tab("/replies?customer=" + customer.id, token.strip())) {
      tab.button("Dismiss").click();
      tab.sees(".toast", "Dismissed 1 item");
      tab.field("Customer").selectOption(other.id);
      tab.button("Undo").click();

      tab.sees(".toast", "Brought back 1 item");
      assertThat(desk.get("replies/" + id).ok().path("dismissed").asBoolean()).isFalse();
    }
  }

  @Test
  void teachingShowsAsOffThoughItsFiguresWereRefreshedMeanwhile() {
    customer.post("Kettlebyte moved the button", 10L);
    try (Tab tab = new Tab("/review", desk.token)) {
      HeldCall answer = new HeldCall(tab, "**/correction");
      tab.button("Yes").click();
      tab.sees("[aria-label='What teaching has gained']", "No model yet");
      HeldCall switching = new HeldCall(tab, "**/learning");
      tab.button("Switch off").click();
      switching.made();
      tab.page.clock().install();
      answer.answer();
      tab.sees("[aria-label=Question]", "No more to ask");
      follow(tab, () -> tab.page.clock().runFor(1000));
      switching.answer();

      tab.sees("main", "Switched off");
    }
  }

  private Tab inbox() {
    Queues.fill(customer.id, 2);
    Tab tab = new Tab("/replies", desk.token);
    tab.sees(CHOSEN, "item 0.");
    return tab;
  }

  /** Taking the chosen item changes the queue, so the page asks what has changed. */
  private static HeldCall nextRefresh(Tab tab) {
    HeldCall refresh = new HeldCall(tab, REFRESH);
    tab.page.keyboard().press("a");
    tab.sees(".item >> nth=0", "With day desk");
    return refresh.made();
  }

  /** Does something, and waits until the calls that the page makes of it have ended. */
  private static void follow(Tab tab, Runnable cause) {
    Set<Request> open = new HashSet<>();
    tab.page.onRequest(open::add);
    tab.page.onRequestFinished(open::remove);
    cause.run();
    for (int turn = 0; turn < 2; turn++) {
      tab.page.evaluate("fetch('health').then((answer) => answer.text())");
      tab.page.waitForCondition(open::isEmpty);
    }
  }
}
