// The token's customers with what needs attention, and the form that adds one.
import "../styles/setup.css";
import { html } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import { go, linkTo } from "../address.js";
import { get, may, send, session, signIn } from "../api.js";
import { heading } from "../parts/controls.js";
import { number } from "../parts/format.js";
import { commaList, input, tick, ticked } from "../parts/forms.js";
import { announce, empty, failure, settled } from "../parts/states.js";
import { focus, submitted } from "../screen.js";
import { Signal } from "../signal.js";
import { Task } from "../task.js";

/** @typedef {{customers: CustomerSummary[], nextCursor: string | null}} Listing */

/** How long praise and chatter may wait for a batch that goes anyway. */
const CHATTER_MINUTES = 240;

/** @param {string} name */
const idOf = (name) =>
  name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^a-z0-9_]+/g, "-")
    .replace(/^[-_]+|-+$/g, "")
    .slice(0, 64);

/** @param {SubmitEvent} event of the form */
function fileOf(event) {
  const field = submitted(event);
  /** @param {string} name */
  const list = (name) =>
    `[${commaList(field(name))
      .map((item) => JSON.stringify(item))
      .join(", ")}]`;
  const id =
    field("id").trim() || idOf(commaList(field("terms"))[0] ?? "") || idOf(field("handles"));
  return [
    `id: ${JSON.stringify(id)}`,
    "brand:",
    `  terms: ${list("terms")}`,
    `  handles: ${list("handles")}`,
    `competitors: ${list("rivals")}`,
    "leads:",
    `  topics: ${list("topics")} # a post is a lead if its author is looking for one of these`,
    ...ticked(event, "chatter").map(
      (minutes) =>
        `batches: {chatterMinutes: ${minutes}} # praise and chatter wait for a batch that goes anyway`,
    ),
    "",
  ].join("\n");
}

/** @param {Task<{id: string}>} adding */
function addForm(adding) {
  /** @param {SubmitEvent} event */
  async function add(event) {
    const text = fileOf(event);
    const added = await adding.run(async () => {
      /** @type {{id: string}} */
      const customer = await send("POST", "/customers", { text });
      await signIn();
      return customer;
    });
    if (added) go(linkTo("setup", { customer: adding.value?.id ?? "" }));
  }
  return html`<form class="card stack narrow" aria-label="New customer" @submit=${add}>
    <h2>New customer <small>put commas between several</small></h2>
    ${input("Brand names", "terms", { hint: "Kettlebyte", required: true })}
    ${input("Handles on X", "handles", { hint: "@kettlebyte, @kettlebyte_help" })}
    ${input("Rivals", "rivals", { hint: "Potware, Ledgerloop" })}
    ${input("What it sells", "topics", { hint: "invoicing tool, billing software" })}
    ${input("Id in addresses", "id", { hint: "Made from the brand's name", most: 64 })}
    ${tick("Let praise and chatter wait up to four hours, to ride along with complaints and questions. An agent then runs less often.", "chatter", `${CHATTER_MINUTES}`, true)}
    ${failure(adding)}
    <p><button class="primary" ?disabled=${adding.busy}>Add and set up</button></p>
  </form>`;
}

/** @param {CustomerSummary} customer */
const need = ({ summary }) =>
  summary ? [summary.failing.length, summary.urgent, summary.open] : [Infinity];

/** @type {(a: CustomerSummary, b: CustomerSummary) => number} */
const neediestFirst = (a, b) =>
  need(b)
    .map((count, i) => count - (need(a)[i] ?? 0))
    .find(Boolean) ?? 0;

/** @type {Page} */
export function customers(signal) {
  /** @type {Task<Listing>} */
  const listed = new Task();
  /** @type {Task<{id: string}>} */
  const adding = new Task();
  /** @type {Task<unknown>} */
  const pausing = new Task();
  const asked = new Signal(!session.value.customers.length);
  const removing = new Signal("");

  /** Shows each page as it comes, but never in place of a whole list. */
  const load = () =>
    listed.run(async () => {
      /** @type {Listing} */
      let all = { customers: [], nextCursor: null };
      do {
        /** @type {Listing} */
        const page = await get("/customers", { summary: "true", cursor: all.nextCursor }, signal);
        all = { ...page, customers: [...all.customers, ...page.customers] };
        if (all.nextCursor && listed.value?.nextCursor !== null) listed.value = all;
      } while (all.nextCursor);
      return all;
    });

  /**
   * @param {string} id
   * @param {boolean} paused
   */
  async function toggle(id, paused) {
    if (!paused && !confirm(`Pause ${id}? Its posts are still stored, and nothing goes out.`))
      return;
    if (
      !(await pausing.run(() =>
        send("POST", `/customers/${id}/${paused ? "resume" : "pause"}`, {}),
      ))
    )
      return;
    announce(
      `${id} is ${paused ? "resumed" : "paused"}. Apply the provider's plan under Set-up, to ${paused ? "start" : "stop"} what it bills for.`,
    );
    load();
  }

  /** @param {CustomerSummary} customer */
  function row({ id, summary }) {
    /** @param {string} page */
    const link = (page) => linkTo(page, { customer: id });
    return html`<li class="stack">
      <div class="summary">
        <h2>
          <a href=${link("activity")}>${id}</a>
          ${summary?.paused ? html`<span class="tag warn">Paused</span>` : null}
        </h2>
        ${
          summary
            ? html`<div class="row">
                <a class="tag" href=${link("replies")}>${number(summary.open)} open</a>
                <a class=${summary.urgent ? "tag bad" : "tag"} href=${link("replies")}
                  >${number(summary.urgent)} urgent</a
                >
                <a class=${summary.failing.length ? "tag bad" : "tag"} href=${link("operations")}
                  >${number(summary.failing.length)} failing</a
                >
              </div>`
            : html`<span class="tag bad">Not counted yet: refresh</span>`
        }
        <div class="actions">
          <a href=${link("setup")} aria-label="Set up ${id}">Set up</a>
          ${
            may("admin") && summary
              ? html`<button
                    class="link"
                    aria-label="${summary.paused ? "Resume" : "Pause"} ${id}"
                    ?disabled=${pausing.busy}
                    @click=${() => toggle(id, summary.paused)}
                  >
                    ${summary.paused ? "Resume" : "Pause"}
                  </button>
                  <button
                    class="link"
                    aria-label="Remove ${id}"
                    aria-expanded=${removing.value === id}
                    @click=${() => (removing.value = removing.value === id ? "" : id)}
                  >
                    Remove
                  </button>`
              : null
          }
        </div>
      </div>
      ${summary?.failing.map((message) => html`<p class="muted">${message}</p>`)}
      ${removing.value === id ? html`<p class="notice">Removing deletes its posts, which nothing on the web is allowed to do. Run: <code>xsr customer remove ${id} --yes</code></p>` : null}
    </li>`;
  }

  function ask() {
    asked.value = true;
    focus("[name=terms]");
  }

  load();
  return () =>
    html`${heading(
      "Customers",
      "What is open, urgent and failing for each, the neediest first.",
      html`<button ?disabled=${listed.busy} @click=${load}>Refresh</button>
        ${may("admin") && !asked.value ? html`<button class="primary" @click=${ask}>Add a customer</button>` : null}`,
    )}
    ${may("admin") && asked.value ? addForm(adding) : null} ${failure(pausing)}
    ${settled(
      listed,
      load,
      ({ customers: all, nextCursor }) =>
        html`<section class="card" aria-label="Customers">
          ${
            all.length
              ? html`<ul class="entries">
                  ${repeat(all.toSorted(neediestFirst), ({ id }) => id, row)}
                </ul>`
              : empty("No customers yet", "Add the first one above.")
          }
          ${nextCursor && html`<p class="more muted" role="status">There are more to read.</p>`}
        </section>`,
    )}`;
}
