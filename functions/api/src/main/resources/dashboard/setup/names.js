// The words that the router listens for.
import { html } from "lit-html";
import { may } from "../api.js";
import { chip, commaList, formOf } from "../parts/forms.js";
import { submitted } from "../screen.js";
import { placed } from "./progress.js";

/** @import { Progress } from "./progress.js" */

/**
 * @param {Progress} progress
 * @param {string} label
 * @param {string} path
 * @param {Listed<string> | undefined} items
 */
function list(progress, label, path, items) {
  /** @param {SubmitEvent} event */
  async function add(event) {
    const form = formOf(event);
    const added = commaList(submitted(event)("items")).filter((item) => !items?.includes(item));
    if (
      await progress.change(
        "names",
        added.map((item) => ({ path, add: item })),
      )
    )
      form.reset();
  }
  /** @param {number} index */
  const remove = (index) => () =>
    progress.change("names", [{ path: `${path}.${index}`, remove: true }]);
  return html`<form class="listed" @submit=${add}>
    <h3>${label}</h3>
    <div class="chips">
      ${placed(items).map(([item, index]) => chip(item, `Remove ${item}`, may("operator") && remove(index)))}
      ${
        may("operator")
          ? html`<span class="adder"
              ><input
                name="items"
                aria-label="Add to ${label}"
                placeholder="Add…"
                required
                autocomplete="off"
              /><button aria-label="Save ${label}" ?disabled=${progress.busy}>Add</button></span
            >`
          : items?.length
            ? null
            : html`<span class="muted">None</span>`
      }
    </div>
  </form>`;
}

/**
 * @param {Progress} progress
 * @param {SetupProgress} stored
 */
export const names = (progress, { values: { brand, competitors, leads } }) =>
  html`${list(progress, "Brand names", "brand.terms", brand?.terms)}
  ${list(progress, "Handles on X", "brand.handles", brand?.handles)}
  ${list(
    progress,
    "Rivals",
    "competitors",
    competitors?.map((rival) => rival?.name ?? null),
  )}
  ${list(progress, "What you sell", "leads.topics", leads?.topics)} ${progress.refusal("names")}`;
