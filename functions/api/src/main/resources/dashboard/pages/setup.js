// From a new customer to a delivered batch, with no file to write.
import "../styles/setup.css";
import { html } from "lit-html";
import { linkTo } from "../address.js";
import { may } from "../api.js";
import { heading } from "../parts/controls.js";
import { settled } from "../parts/states.js";
import { destinations } from "../setup/destinations.js";
import { names } from "../setup/names.js";
import { plan } from "../setup/plan.js";
import { Progress } from "../setup/progress.js";
import { secret } from "../setup/secret.js";
import { sources } from "../setup/sources.js";
import { trial } from "../setup/trial.js";

/**
 * @param {string} title
 * @param {string} about
 * @param {unknown} content
 */
const card = (title, about, content) =>
  html`<section class="card stack" aria-label=${title}>
    <h2>${title} <small>${about}</small></h2>
    ${content}
  </section>`;

/** @param {SetupProgress["checklist"]} items */
const checklist = (items) =>
  card(
    "Checklist",
    `${items.filter(({ done }) => done).length} of ${items.length} done`,
    html`<ol class="checklist">
      ${items.map(({ done, detail }) => html`<li class=${done ? "done" : ""}><span class="unseen">${done ? "Done:" : "To do:"}</span> ${detail}</li>`)}
    </ol>`,
  );

/** @type {Page} */
export function setup(signal) {
  const progress = new Progress(signal);
  const destinationsOf = destinations(progress);
  const planOf = plan(progress);
  const trialOf = trial(progress);

  /** @param {SetupProgress} stored */
  function page(stored) {
    const model = secret(progress, "second-opinion-api-key", "The model's key");
    return html`<div class="setup">
      ${checklist(stored.checklist)}
      <div class="stack">
        ${card("Names", "what to listen for", names(progress, stored))}
        ${card("Source", "how posts arrive", sources(progress, stored))}
        ${card("The provider's plan", "what it will send, and bill for", planOf(stored))}
        ${card("Destination", "where they go", destinationsOf(stored))}
        ${model && card("Second opinion", "a model for a few posts", model)}
        ${card("Test", "a made-up complaint, which is stored like any other", trialOf(stored))}
      </div>
    </div>`;
  }

  progress.load();
  return () =>
    html`${heading(
      "Set-up",
      may("operator")
        ? html`Each change is saved at once, in the file under
            <a href=${linkTo("rules")}>Rules</a
            >.${may("admin") ? "" : " Storing a secret needs an admin token."}`
        : "Changing it needs an operator token.",
    )}
    ${settled(progress.stored, progress.load, page)}`;
}
