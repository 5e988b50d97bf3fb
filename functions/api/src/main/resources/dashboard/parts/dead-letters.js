// Dead letters, with redrive of some or all.
import { html } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { get, may, send } from "../api.js";
import { Signal, toggled } from "../signal.js";
import { Task } from "../task.js";
import { table } from "./controls.js";
import { ago, counted } from "./format.js";
import { announce, empty, failure, settled } from "./states.js";

/** @typedef {{deadLetters: DeadLetter[], complete: boolean}} Listing */

/**
 * Loads only when asked, since reading a dead letter hides it from other readers for a moment.
 * @param {AbortSignal} signal
 */
export function deadLetters(signal) {
  const path = may("admin") ? "/dead-letters" : "dead-letters";
  /** @type {Task<Listing>} */
  const listing = new Task();
  /** @type {Task<{redriven: number, complete: boolean}>} */
  const redriving = new Task();
  /** @type {Signal<ReadonlySet<string>>} */
  const chosen = new Signal(new Set());

  function load() {
    chosen.value = new Set();
    return listing.run(() => get(path, {}, signal));
  }

  /** @param {{ids: string[]} | {all: true}} choice */
  async function redrive(choice) {
    if (await redriving.run(() => send("POST", `${path}/redrive`, choice))) {
      announce(
        `${counted(redriving.value?.redriven ?? 0, "message")} redriven.${redriving.value?.complete ? "" : " Some were not reached: redrive again."}`,
      );
      await load();
    }
  }

  /** @param {DeadLetter} letter */
  function row({ id, queue, customerId, failedAt, reason, body }) {
    const toggle = () => (chosen.value = toggled(chosen.value, id));
    return [
      html`<label class="row"
        ><input
          type="checkbox"
          .checked=${live(chosen.value.has(id))}
          ?disabled=${!may("operator")}
          @change=${toggle}
        />${ago(failedAt)}</label
      >`,
      queue,
      customerId ?? "unknown",
      html`<details>
        <summary>${reason}</summary>
        <pre>${body}</pre>
      </details>`,
    ];
  }

  /** @param {Listing} value */
  const letters = ({ deadLetters: all, complete }) =>
    html` ${all.length ? table("Dead letters", ["Failed", "Queue", "Customer", "Reason"], all.map(row)) : null}
    ${complete ? null : html`<p class="notice">There may be more: the list is full, or someone else is reading them. Refresh to look again.</p>`}
    ${complete && !all.length ? empty("No dead letters", "A message that cannot be handled waits here with its reason.") : null}`;

  function buttons() {
    if (!listing.value?.deadLetters.length) return null;
    if (!may("operator")) return html`<p class="muted">Redriving needs an operator token.</p>`;
    const busy = redriving.busy || listing.busy;
    return html`<div class="row">
      <button
        ?disabled=${busy || !chosen.value.size}
        @click=${() => redrive({ ids: [...chosen.value] })}
      >
        Redrive selected
      </button>
      <button class="primary" ?disabled=${busy} @click=${() => redrive({ all: true })}>
        Redrive all
      </button>
    </div>`;
  }

  const view = () =>
    html`<section class="card stack">
      <div class="spread">
        <h2>Dead letters ${may("admin") ? html`<small>of all customers</small>` : null}</h2>
        ${buttons()}
      </div>
      ${failure(redriving)} ${settled(listing, load, letters)}
    </section>`;
  return { load, view };
}
