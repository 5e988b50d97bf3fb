// Each version of the customer file, with its difference and a way back to it.
import { html } from "lit-html";
import { get, may } from "../api.js";
import { Signal } from "../signal.js";
import { Task } from "../task.js";
import { ago } from "./format.js";
import { settled } from "./states.js";

/** @type {Record<string, string>} */
const KINDS = { "+": "added", "-": "removed", "@": "muted" };

/**
 * @param {string} title
 * @param {string[]} lines of a unified diff
 */
const difference = (title, lines) =>
  html`<h3>${title}</h3>
    ${lines.length ? html`<div class="difference">${lines.map((line) => html`<div class=${KINDS[line.charAt(0)] ?? ""} .textContent=${line}></div>`)}</div>` : html`<p class="muted">No line differs.</p>`}`;

/** @param {RevisionEntry} revision */
const who = ({ saved }) =>
  saved
    ? html`${saved.by}${saved.via === "command" ? ", with xsr" : ""} · ${ago(saved.at)}`
    : "No record of who or when";

/**
 * @param {AbortSignal} signal
 * @param {(revision: Revision) => unknown} restore
 */
export function revisions(signal, restore) {
  /** @type {Task<{revisions: RevisionEntry[], nextCursor: string | null}>} */
  const listed = new Task();
  /** @type {Task<Revision>} */
  const opened = new Task();
  const chosen = new Signal(0);

  function load() {
    chosen.value = 0;
    return listed.run(() => get("settings/revisions", { limit: 8 }, signal));
  }

  const older = () =>
    listed.run(async () => {
      const newer = listed.value;
      /** @type {NonNullable<typeof newer>} */
      const page = await get("settings/revisions", { cursor: newer?.nextCursor }, signal);
      return { ...page, revisions: [...(newer?.revisions ?? []), ...page.revisions] };
    });

  const read = () => opened.run(() => get(`settings/revisions/${chosen.value}`, {}, signal));

  /** @param {number} version */
  function toggle(version) {
    chosen.value = chosen.value === version ? 0 : version;
    opened.reset();
    if (chosen.value) read();
  }

  /** @param {Revision} revision */
  const detail = (revision) =>
    html`${revision.made && difference("What this version changed", revision.made)}
    ${
      revision.restoring.length
        ? html`${difference("What restoring it would change", revision.restoring)}
          ${may("operator") ? html`<p><button @click=${() => restore(revision)}>Restore version ${revision.version}</button></p>` : null}`
        : html`<p class="muted">The file reads like this now.</p>`
    }`;

  /** @param {RevisionEntry} entry */
  const row = (entry) =>
    html`<li class="stack">
      <div class="actions">
        <button
          class="link"
          aria-expanded=${chosen.value === entry.version}
          @click=${() => toggle(entry.version)}
        >
          Version ${entry.version}
        </button>
        <span>${who(entry)}</span>
      </div>
      ${chosen.value === entry.version ? settled(opened, read, detail) : null}
    </li>`;

  const view = () =>
    html`<section class="card stack" aria-label="History of the file">
      <h2>History</h2>
      ${settled(
        listed,
        load,
        (page) =>
          html`<ol class="entries">
              ${page.revisions.map(row)}
            </ol>
            ${page.nextCursor && html`<p><button ?disabled=${listed.busy} @click=${older}>Show older versions</button></p>`}`,
      )}
    </section>`;

  return { load, view };
}
