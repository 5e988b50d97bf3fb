// What the provider would be told to send, before anything is made or paid for.
import { html } from "lit-html";
import { may, send } from "../api.js";
import { counted, words } from "../parts/format.js";
import { failure, loading } from "../parts/states.js";
import { Task } from "../task.js";

/** @import { Progress } from "./progress.js" */

/** @param {ProviderPlan["steps"][number]} step */
const line = ({ action, name, detail, applied, note, problem }) =>
  html`<li>
    <span class=${problem ? "tag bad" : applied ? "tag good" : "tag"}
      >${words(action)}${applied ? ": done" : ""}</span
    >
    <strong>${name}</strong> <span class="muted">${detail}</span>
    ${note && html`<br /><small>${note}</small>`}
    ${problem && html`<p class="notice bad" role="alert">${problem}</p>`}
  </li>`;

/** @param {ProviderPlan} plan */
const atProvider = ({ provider, failure: why, steps }) =>
  html`<h3>At ${provider === "x" ? "X" : "Xquik"}</h3>
    ${
      why
        ? html`<p class="notice bad" role="alert">${why}</p>`
        : html`<ul class="entries">
            ${steps.map(line)}
          </ul>`
    }`;

/** @param {Progress} progress */
export function plan(progress) {
  /** @type {Task<{version: number, plans: ProviderPlan[], applied: boolean}>} */
  const planning = new Task();

  /** @param {boolean} apply */
  async function run(apply) {
    const version = apply ? planning.value?.version : null;
    planning.reset();
    await planning.run(async () => {
      /** @type {{version: number, plans: ProviderPlan[]}} */
      const answer = await send("POST", "sync", { apply, version });
      return { ...answer, applied: apply };
    });
    if (apply) progress.load();
  }

  /** @param {SetupProgress} stored */
  return ({ secrets, version }) => {
    if (!may("admin"))
      return html`<p class="muted">Seeing and applying it needs an admin token.</p>`;
    if (!secrets.some(({ use, state }) => use === "provider" && state === "stored"))
      return html`<p class="muted">
        Store the key of Xquik or X under Source first. Your own sender needs no plan.
      </p>`;
    const shown = planning.value?.version === version ? planning.value : undefined;
    const changes = shown?.plans.reduce((sum, each) => sum + each.changes, 0) ?? 0;
    const made = shown?.plans.flatMap(({ steps }) => steps).filter(({ applied }) => applied).length;
    return html`${planning.busy ? loading("Asking the provider") : failure(planning)}
      ${shown?.plans.map(atProvider)}
      <div class="row">
        <button ?disabled=${planning.busy} @click=${() => run(false)}>Show the plan</button>
        ${shown && !shown.applied && changes ? html`<button class="primary" @click=${() => run(true)}>Apply ${counted(changes, "change")}</button>` : null}
        ${shown?.applied ? html`<p role="status">Made ${made} of ${counted(changes, "change")}.${made === changes ? "" : " Show the plan again for the rest; a new webhook's test can need half a minute."}</p>` : null}
        ${shown && !changes && !shown.plans.some((each) => each.failure) ? html`<p role="status">Nothing to change.</p>` : null}
      </div>`;
  };
}
