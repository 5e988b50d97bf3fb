// Sign-in links: who has one, a new one, and revoking one.
import "../styles/setup.css";
import { html } from "lit-html";
import { customer, get, routerNow, send, session } from "../api.js";
import { heading, select } from "../parts/controls.js";
import { ago, exactly, words } from "../parts/format.js";
import { choice, formOf, input, tick, ticked } from "../parts/forms.js";
import { announce, failure, settled } from "../parts/states.js";
import { focus, submitted } from "../screen.js";
import { Signal } from "../signal.js";
import { Task } from "../task.js";

/** @import { Choices } from "../parts/controls.js" */

/** @type {Choices} */
const ROLES = [
  ["operator", "Operator: replies and changes settings"],
  ["read", "Read: only looks"],
  ["agent", "Agent: takes posts and drafts"],
  ["admin", "Admin: everything, for every customer"],
];

/** @type {Choices} in days */
const LIFETIMES = [
  ["30", "In 30 days"],
  ["1", "In a day"],
  ["7", "In a week"],
  ["365", "In a year"],
  ["", "Never"],
];

/** @param {ListedToken} token */
function lifetime({ expiresAt }) {
  if (!expiresAt) return "never expires";
  return Date.parse(expiresAt) > routerNow()
    ? `expires ${exactly(expiresAt)}`
    : html`<span class="tag warn">Expired</span>`;
}

/** @param {{name: string, token: string}} made */
function link({ name, token }) {
  const address = new URL(`./#token=${token}`, location.href).href;
  const copy = () =>
    navigator.clipboard.writeText(address).then(
      () => announce("The link is copied."),
      () => announce("It could not be copied. Select it, and copy it by hand."),
    );
  return html`<div class="notice secret" role="status">
    <p>
      Send this to ${name} as you would a password. It is shown only now. For a program, the token
      is what follows <code>token=</code>.
    </p>
    <div class="row">
      <input aria-label="Sign-in link" readonly .value=${address} /><button
        type="button"
        @click=${copy}
      >
        Copy
      </button>
    </div>
  </div>`;
}

/** @type {Page} */
export function people(signal) {
  /** @type {Task<{tokens: ListedToken[]}>} */
  const listed = new Task();
  /** @type {Task<{name: string, token: string}>} */
  const making = new Task();
  /** @type {Task<unknown>} */
  const revoking = new Task();
  const role = new Signal(customer() ? "operator" : "admin");
  const load = () => listed.run(() => get("/tokens", { customer: customer() }, signal));

  /** @param {SubmitEvent} event */
  async function make(event) {
    const form = formOf(event);
    const field = submitted(event);
    const days = Number(field("days"));
    const wanted = {
      name: field("name").trim(),
      role: role.value,
      customerIds: ticked(event, "customers"),
      expiresAt: days ? new Date(routerNow() + days * 86_400_000).toJSON() : null,
    };
    making.reset();
    if (!(await making.run(() => send("POST", "/tokens", wanted)))) return;
    /** @type {HTMLInputElement} */ (form.elements.namedItem("name")).value = "";
    focus("[aria-label='Sign-in link']");
    load();
  }

  /** @param {ListedToken} token */
  async function revoke({ id, name, customerIds }) {
    const own = id === session.value.token?.id ? " It is the one that you are signed in with." : "";
    if (!confirm(`Revoke the link of ${name}? It stops working at once.${own}`)) return;
    if (
      !(await revoking.run(() =>
        send("POST", "/tokens/revoke", { id, customerId: customerIds[0] }),
      ))
    )
      return;
    announce(`The link of ${name} is revoked.`);
    making.reset();
    load();
  }

  /** @param {ListedToken} token */
  const row = (token) =>
    html`<li class="spread">
      <p>
        <strong>${token.name}</strong> <span class="tag">${words(token.role)}</span><br />
        <small
          >${token.customerIds.join(", ") || "Every customer"} · made ${ago(token.createdAt)} ·
          ${lifetime(token)}</small
        >
      </p>
      <button
        class="danger"
        aria-label="Revoke ${token.name}"
        ?disabled=${revoking.busy}
        @click=${() => revoke(token)}
      >
        Revoke
      </button>
    </li>`;

  const form = () =>
    html`<form class="card stack" aria-label="New link" @submit=${make}>
      <h2>New sign-in link</h2>
      ${input("Name", "name", { hint: "Shown beside what they do", required: true, most: 64 })}
      <label class="field"
        >Role ${select("Role", role.value, ROLES, (chosen) => (role.value = chosen))}</label
      >
      ${
        role.value === "admin"
          ? null
          : html`<fieldset class="ticks many">
              <legend>Customers</legend>
              ${session.value.customers.map((id) => tick(id, "customers", id, id === customer()))}
            </fieldset>`
      }
      ${choice("Expires", "days", LIFETIMES)}
      <p><button class="primary" ?disabled=${making.busy}>Make the link</button></p>
      ${failure(making)}${making.value && link(making.value)}
    </form>`;

  load();
  return () =>
    html`${heading("People", "Give each person and agent a link of their own.")}
      <div class="columns wide-first">
        <section class="card stack" aria-label="Links">
          <h2>Who can open ${customer() || "this stack"}</h2>
          ${failure(revoking)}${settled(
            listed,
            load,
            ({ tokens }) =>
              html`<ul class="entries">
                ${tokens.map(row)}
              </ul>`,
          )}
        </section>
        ${form()}
      </div>`;
}
