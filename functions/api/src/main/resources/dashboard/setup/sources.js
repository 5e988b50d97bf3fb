// How posts arrive.
import { html } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import { customer, may } from "../api.js";
import { choice } from "../parts/forms.js";
import { submitted } from "../screen.js";
import { freeId, placed } from "./progress.js";
import { secret } from "./secret.js";

/** @import { Choices } from "../parts/controls.js" */
/** @import { Progress } from "./progress.js" */

/** @type {Choices} each a section of the file, and its scheme or provider */
const WAYS = [
  ["sources xquik", "Xquik, by webhook"],
  ["stream xquik", "Xquik, by its stream"],
  ["poll xquik", "Xquik, by polling"],
  ["stream x", "X, by its filtered stream"],
  ["poll x", "X, by polling"],
  ["sources x", "X, by webhook"],
  ["sources standard-webhooks", "Your own sender, by webhook"],
];

/** @type {Record<string, string>} */
const NOTES = {
  stream: "A local stack holds the stream by itself. On AWS, a machine of yours runs xsr stream.",
  poll: "Asks every five minutes, within a daily cap.",
};

/** @param {string} way */
const named = (way) => WAYS.find(([value]) => value === way)?.[1] ?? "A webhook";

/** A provider cannot post to a stack on someone's own machine. */
const offered = () =>
  location.protocol === "https:" ? WAYS : [...WAYS.slice(1), ...WAYS.slice(0, 1)];

/**
 * @param {Progress} progress
 * @param {SetupProgress} stored
 */
export function sources(progress, { values, secrets }) {
  /** @param {SubmitEvent} event */
  function connect(event) {
    const [section = "", by = ""] = submitted(event)("way").split(" ");
    const id = freeId(values, by === "standard-webhooks" ? "sender" : by);
    progress.change("sources", [
      section === "sources"
        ? { path: section, add: { id, scheme: by } }
        : { path: `${section}.via`, set: by },
    ]);
  }

  /** @type {(way: string, path: string, more: unknown) => unknown} */
  const row = (way, path, more) =>
    html`<li class="stack">
      <div class="spread">
        <h3>${named(way)}</h3>
        ${may("operator") ? html`<button class="quiet" aria-label="Disconnect ${named(way)}" @click=${() => confirm("Disconnect it? Posts will stop arriving this way.") && progress.change("sources", [{ path, remove: true }])}>Disconnect</button>` : null}
      </div>
      ${more}
    </li>`;

  const webhooks = repeat(
    placed(values.sources),
    ([{ id }]) => id,
    ([{ id, scheme }, index]) =>
      row(
        `sources ${scheme}`,
        `sources.${index}`,
        html`<p class="muted">
            It posts to <code>${new URL(`webhooks/${customer()}/${id}`, location.href).href}</code>
            ${scheme === "xquik" ? "With an API key, the provider's plan makes this webhook and stores its secret." : null}
          </p>
          ${secret(progress, id, `Signing secret of ${id}`, scheme === "standard-webhooks")}`,
      ),
  );
  const held = /** @type {const} */ (["stream", "poll"])
    .filter((section) => values[section]?.via)
    .map((section) =>
      row(
        `${section} ${values[section]?.via}`,
        `${section}.via`,
        html`<p class="muted">${NOTES[section]}</p>`,
      ),
    );

  /** @type {(name: string, provider: string, label: string) => unknown} */
  const key = (name, provider, label) =>
    values.sources?.some((source) => source?.scheme === provider) ||
    secrets.some((need) => need.name === name && (need.required || need.state === "stored"))
      ? secret(progress, name, label)
      : null;

  return html`<ul class="entries">
      ${webhooks}${held}
    </ul>
    ${key("xquik-api-key", "xquik", "Xquik API key")}
    ${key("x-bearer-token", "x", "X bearer token")}
    ${
      may("operator")
        ? html`<form class="row fields" @submit=${connect}>
            ${choice("Add a source", "way", offered())}
            <button ?disabled=${progress.busy}>Connect source</button>
          </form>`
        : null
    }
    ${progress.refusal("sources")}`;
}
