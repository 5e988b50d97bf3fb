import { html } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { linkWith, param } from "../address.js";
import { download } from "../api.js";
import { valueOf } from "../screen.js";
import { Task } from "../task.js";
import { icon } from "./icons.js";
import { announce } from "./states.js";

/** @typedef {[value: string, label: string][]} Choices */

/**
 * @param {string} title
 * @param {unknown} about
 * @param {unknown} [actions]
 */
export const heading = (title, about, actions) =>
  html`<div class="heading">
    <div>
      <h1>${title}</h1>
      <p class="muted">${about}</p>
    </div>
    <div class="row">${actions}</div>
  </div>`;

/**
 * @param {string} label
 * @param {unknown} value
 * @param {unknown} note
 */
export const figure = (label, value, note) =>
  html`<div class="card figure">
    <h2>${label}</h2>
    <strong>${value}</strong>
    <p class="muted">${note}</p>
  </div>`;

/**
 * @param {string} label
 * @param {string} chosen
 * @param {Choices} choices
 * @param {(value: string) => void} choose
 */
export const select = (label, chosen, choices, choose) =>
  html`<select
    aria-label=${label}
    @change=${(/** @type {Event} */ event) => choose(valueOf(event))}
  >
    ${choices.map(([value, text]) => html`<option value=${value} .selected=${live(value === chosen)}>${text}</option>`)}
  </select>`;

/**
 * Links that set one parameter of the address.
 * @param {string} label
 * @param {string} name
 * @param {Choices} choices
 */
export const tabs = (label, name, choices) =>
  html`<nav class="tabs" aria-label=${label}>
    ${choices.map(([value, text]) => html`<a href=${linkWith({ [name]: value })} aria-current=${value === param(name)}>${text}</a>`)}
  </nav>`;

/**
 * A table that scrolls sideways where it must. A heading that starts with # is over numbers.
 * @param {string} label
 * @param {string[]} headings
 * @param {unknown[][]} rows
 */
export function table(label, headings, rows) {
  const kinds = headings.map((text) => (text.startsWith("#") ? "number" : ""));
  return html`<div class="table" role="group" aria-label=${label} tabindex="0">
    <table>
      <thead>
        <tr>
          ${headings.map((text, i) => html`<th scope="col" class=${kinds[i]}>${text.replace("#", "")}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          (cells) =>
            html`<tr>
              ${cells.map((cell, i) => html`<td class=${kinds[i]}>${cell}</td>`)}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}

/** @type {Task<void>} */
const downloading = new Task();

/**
 * A button that saves a route's file.
 * @param {string} label
 * @param {string} path
 * @param {Query} query
 */
export const saveButton = (label, path, query) =>
  html`<button
    aria-label="Download ${label}"
    ?disabled=${downloading.busy}
    @click=${() => save(path, query)}
  >
    ${icon("download")}${label}
  </button>`;

/**
 * Buttons that save a route's file in each of its formats.
 * @param {string} path
 * @param {Query} query
 */
export const downloads = (path, query) => [
  path === "export" ? saveButton("Plain CSV", path, { ...query, format: "plain" }) : null,
  saveButton("CSV", path, { ...query, format: "csv" }),
  saveButton("JSON Lines", path, { ...query, format: "jsonl" }),
];

/**
 * @param {string} path
 * @param {Query} query
 */
async function save(path, query) {
  announce("Preparing the file…");
  await downloading.run(() => download(path, query));
  announce(
    downloading.problem
      ? `Nothing was saved. ${downloading.problem.message}`
      : "The file is saved.",
  );
}
