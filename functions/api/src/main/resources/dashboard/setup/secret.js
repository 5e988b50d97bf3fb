// One secret: whether it is stored, and a field that only writes.
import { html } from "lit-html";
import { may } from "../api.js";
import { formOf } from "../parts/forms.js";
import { announce } from "../parts/states.js";
import { submitted } from "../screen.js";

/** @import { Progress } from "./progress.js" */

/** @param {SecretNeed} need */
function stateTag({ state, required }) {
  if (state === "stored") return html`<span class="tag good">Stored</span>`;
  if (state === "withheld") return html`<span class="tag bad">Stored for another address</span>`;
  return required
    ? html`<span class="tag warn">Missing</span>`
    : html`<span class="tag">Not stored</span>`;
}

/** @param {Event} event of a button in the secret's form */
function generate(event) {
  const field = /** @type {HTMLButtonElement} */ (event.target).form?.querySelector("input");
  if (!field) return;
  field.type = "text";
  field.value = `whsec_${btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(32))))}`;
  field.select();
  announce("Copy it for the other side, then store it. It cannot be shown again.");
}

/**
 * Nothing, if the settings call for no such secret.
 * @param {Progress} progress
 * @param {string} name
 * @param {string} label
 * @param {boolean} [ours] whether it is a signing key that we may choose
 */
export function secret(progress, name, label, ours = false) {
  const need = progress.stored.value?.secrets.find((each) => each.name === name);
  if (!need) return null;

  /** @param {SubmitEvent} event */
  async function store(event) {
    const form = formOf(event);
    if (!(await progress.storeSecret(name, submitted(event)("value")))) return;
    form.reset();
    form.querySelector("input")?.setAttribute("type", "password");
    announce("The secret is stored.");
  }

  return html`<form class="secret" aria-label="Secret ${name}" @submit=${store}>
    <p>
      ${label} ${stateTag(need)}
      ${need.sentTo && html`<small>It is sent to ${need.sentTo} alone.</small>`}
    </p>
    ${
      may("admin")
        ? html`<div class="row">
            <input
              name="value"
              type="password"
              aria-label=${label}
              required
              maxlength="1900"
              autocomplete="off"
              placeholder=${need.state === "stored" ? "Replace it…" : "Paste it here"}
            />
            ${ours ? html`<button type="button" @click=${generate}>Generate</button>` : null}
            <button ?disabled=${progress.busy}>Store</button>
          </div>`
        : null
    }
    ${progress.refusal(`secret ${name}`)}
  </form>`;
}
