import { html } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { valueOf } from "../screen.js";

/**
 * A plain text area, laid over a copy of its text that gives it line numbers, its height and a
 * mark on the line at fault. Tab still leaves it, so a keyboard is never trapped.
 * @param {string} text
 * @param {number | undefined} badLine counted from 1
 * @param {(text: string) => void} edit
 */
export const editor = (text, badLine, edit) =>
  html`<div class="editor">
    <div>
      <div aria-hidden="true">
        ${text.split("\n").map((line, i) => html`<div class=${i + 1 === badLine ? "line bad" : "line"} .textContent=${line}></div>`)}
      </div>
      <textarea
        aria-label="Customer file"
        aria-describedby="verdict"
        aria-invalid=${badLine !== undefined}
        spellcheck="false"
        autocapitalize="off"
        autocomplete="off"
        .value=${live(text)}
        @input=${(/** @type {Event} */ event) => edit(valueOf(event))}
      ></textarea>
    </div>
  </div>`;

/**
 * Puts the caret at the start of a line, and shows it.
 * @param {number} line
 */
export function goToLine(line) {
  const area = /** @type {HTMLTextAreaElement} */ (document.querySelector(".editor textarea"));
  const start = area.value
    .split("\n", line - 1)
    .reduce((sum, before) => sum + before.length + 1, 0);
  area.setSelectionRange(start, start);
  area.focus({ preventScroll: true });
  document.querySelector(".editor .bad")?.scrollIntoView({ block: "center" });
}
