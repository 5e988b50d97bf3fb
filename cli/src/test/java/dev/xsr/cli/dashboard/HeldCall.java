package dev.xsr.cli.dashboard;

import com.microsoft.playwright.APIResponse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;

/** The next call of a page's to some address, stopped on its way so that others overtake it. */
final class HeldCall {
  private final Page page;
  private Route route;
  private APIResponse answer;

  HeldCall(Tab tab, String glob) {
    page = tab.page;
    // Not by setTimes(1): a route that is used up lets its call go.
    page.route(glob, this::stopIfFirst);
  }

  private void stopIfFirst(Route call) {
    if (route == null) {
      route = call;
    } else {
      call.fallback();
    }
  }

  /** Waits until the page has made it. */
  HeldCall made() {
    page.waitForCondition(() -> route != null);
    return this;
  }

  /** Lets it reach the router, and keeps the answer back. */
  HeldCall served() {
    if (answer == null) {
      answer = made().route.fetch(new Route.FetchOptions().setTimeout(Tab.PATIENCE));
    }
    return this;
  }

  /** Gives the page the router's answer. */
  void answer() {
    served().route.fulfill(new Route.FulfillOptions().setResponse(answer));
  }
}
