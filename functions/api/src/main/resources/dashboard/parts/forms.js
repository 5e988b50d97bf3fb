// Fields for forms that are read when they are submitted.
import { html } from "lit-html";

/** @import { Choices } from "./controls.js" */

/**
 * @param {string} label
 * @param {string} name
 * @param {{hint?: string, required?: boolean, type?: string, value?: string, most?: number}} [options]
 */
export const input = (
  label,
  name,
  { hint = "", required = false, type = "text", value = "", most = 2000 } = {},
) =>
  html`<label class="field"
    >${label}
    <input
      name=${name}
      type=${type}
      placeholder=${hint}
      value=${value}
      maxlength=${most}
      ?required=${required}
      autocomplete="off"
      autocapitalize="off"
  /></label>`;

/**
 * @param {string} label
 * @param {string} name
 * @param {Choices} choices the first is chosen
 */
export const choice = (label, name, choices) =>
  html`<label class="field"
    >${label}
    <select name=${name} aria-label=${label}>
      ${choices.map(([value, text]) => html`<option value=${value}>${text}</option>`)}
    </select></label
  >`;

/**
 * @param {unknown} label
 * @param {string} name
 * @param {string} value
 * @param {boolean} checked
 */
export const tick = (label, name, value, checked) =>
  html`<label class="tick"
    ><input type="checkbox" name=${name} value=${value} ?checked=${checked} /><span
      >${label}</span
    ></label
  >`;

/** @param {Event} event of a form */
export const formOf = (event) => /** @type {HTMLFormElement} */ (event.target);

/**
 * The values of the ticked boxes of one name.
 * @param {SubmitEvent} event
 * @param {string} name
 */
export const ticked = (event, name) => new FormData(formOf(event)).getAll(name).map(String);

/** @param {string} typed items with commas between */
export const commaList = (typed) => [
  ...new Set(
    typed
      .split(",")
      .map((item) => item.trim())
      .filter(Boolean),
  ),
];

/**
 * A word or name with a button that takes it away.
 * @param {unknown} content
 * @param {string} label of the button
 * @param {(() => unknown) | false} remove false if this token may not
 */
export const chip = (content, label, remove) =>
  html`<span class="chip"
    >${content}${remove ? html`<button type="button" aria-label=${label} @click=${remove}>×</button>` : null}</span
  >`;
