// Signs in, then draws the frame and the page that the address names.
import "./styles/base.css";
import "./styles/layout.css";
import "./styles/pages.css";
import { html } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { go, linkTo, linkWith, pageName, watchAddress } from "./address.js";
import { customer, hasSecret, keepSecret, may, session, signIn, together } from "./api.js";
import { NOTICES, PAGES } from "./pages.js";
import { select } from "./parts/controls.js";
import { number, words } from "./parts/format.js";
import { icon } from "./parts/icons.js";
import { empty, failure, loading, toast } from "./parts/states.js";
import { focus, show, submitted } from "./screen.js";
import { Signal } from "./signal.js";
import { Task } from "./task.js";
import { applyTheme, toggleTheme } from "./theme.js";

/** A page or a notice that is on the screen, until the next takes its place. */
class Slot {
  /** @type {Signal<() => unknown>} */
  #view = new Signal(() => null);
  #leaving = new AbortController();
  name = "";

  /**
   * @param {string} name
   * @param {Page} page
   */
  fill(name, page) {
    this.#leaving.abort();
    this.#leaving = new AbortController();
    this.name = name;
    this.#view.value = page(this.#leaving.signal);
  }

  view = () => this.#view.value();
}

/** @type {Task<void>} */
const signingIn = new Task();
const page = new Slot();
const notices = new Slot();

/** The pages that this token can open now. */
const offered = () =>
  Object.entries(PAGES).filter(
    ([, entry]) => may(entry.role ?? "read") && (entry.withoutCustomer || customer()),
  );

/** @param {string} name */
const labelOf = (name) => PAGES[name]?.label ?? words(name);

/** @type {Page} */
const welcome = () => () =>
  html`<h1>Welcome</h1>
    ${empty("No customers yet", html`Add one with <code>xsr customer apply FILE</code>, then reload.`)}`;

/** @type {Page} */
function allNotices(signal) {
  const views = customer() ? NOTICES.map((notice) => notice(signal)) : [];
  return () => views.map((view) => view());
}

function open() {
  if (!session.value.token)
    return [page, notices].forEach((slot) => slot.fill("", () => () => null));
  const pages = offered();
  const [name, entry] = pages.find(([each]) => each === pageName()) ?? pages[0] ?? ["welcome"];
  if (entry && name !== pageName())
    return go(name + linkWith({}).slice(pageName().length), "replaceState");
  if (page.name && page.name !== name) {
    scrollTo(0, 0);
    focus("main");
  }
  const openPage = () => page.fill(name, entry?.open ?? welcome);
  if (notices.name === customer()) return openPage();
  together(() => {
    notices.fill(customer(), allNotices);
    openPage();
  });
}

function title() {
  const waiting = offered().reduce((sum, [, entry]) => sum + (entry.badge?.() ?? 0), 0);
  const name = session.value.token ? labelOf(page.name) : "Sign in";
  return `${waiting ? `(${number(waiting)}) ` : ""}${name} · X Stream Router`;
}

/** @param {[string, PageEntry]} page */
function navigation([name, { badge }]) {
  const count = badge?.();
  return html`<a href=${linkTo(name)} aria-current=${name === pageName() ? "page" : "false"}
    >${icon(name)}${labelOf(name)}${count ? html`<span class="badge" aria-hidden="true">${number(count)}</span>` : null}</a
  >`;
}

async function start() {
  const linked = new URLSearchParams(location.hash.slice(1)).get("token");
  if (linked) {
    keepSecret(linked);
    history.replaceState(null, "", location.pathname + location.search);
  }
  notices.name = "";
  if (hasSecret()) await signingIn.run(signIn);
  open();
}

function signOut() {
  keepSecret(null);
  open();
}

/** @param {SubmitEvent} event */
function submitToken(event) {
  keepSecret(submitted(event)("token"));
  start();
}

const logo = html`<div class="logo">
  <img
    src=${document.querySelector("link[rel=icon]")?.getAttribute("href")}
    alt=""
    width="26"
    height="26"
  /><span>X Stream Router</span>
</div>`;

const signInForm = () =>
  html`<main class="sign-in">
    <form class="card stack" @submit=${submitToken}>
      ${logo}
      <h1>Sign in</h1>
      <p class="muted">
        Open the link that <code>xsr local</code> prints, or paste a token from
        <code>xsr token create</code>.
      </p>
      <label class="field"
        >Token <input name="token" type="password" required autocomplete="off" placeholder="xsr_…"
      /></label>
      ${failure(signingIn, hasSecret() ? start : undefined)}
      <button class="primary">Sign in</button>
    </form>
  </main>`;

/** @param {Token} token */
const frame = (token) =>
  html`<div class="frame">
    <header class="side">
      <button class="skip" @click=${() => focus("main")}>Skip to content</button>
      ${logo}
      <div class="customer">
        ${
          session.value.customers.length > 1
            ? select(
                "Customer",
                customer(),
                session.value.customers.map((id) => [id, id]),
                (id) => go(linkTo(pageName(), { customer: id })),
              )
            : html`<span class="only" title="Customer">${customer()}</span>`
        }
      </div>
      <nav aria-label="Pages">${offered().map(navigation)}</nav>
      <div class="account">
        <p><strong>${token.name}</strong><small>${words(token.role)} token</small></p>
        <button
          class="quiet icon"
          aria-label="Switch between light and dark"
          title="Light or dark"
          @click=${toggleTheme}
        >
          ${icon("theme")}
        </button>
        <button class="quiet icon" aria-label="Sign out" title="Sign out" @click=${signOut}>
          ${icon("leave")}
        </button>
      </div>
    </header>
    <main tabindex="-1">${notices.view()}${keyed(customer(), page.view())}</main>
    ${toast()}
  </div>`;

applyTheme();
watchAddress(open);
addEventListener("hashchange", start);
addEventListener("tokenrefused", signOut);
start();
show(() => {
  const { token } = session.value;
  document.title = title();
  if (token) return frame(token);
  return signingIn.busy ? html`<main>${loading("Signing in")}</main>` : signInForm();
});
document.querySelector("#unstarted")?.remove();
