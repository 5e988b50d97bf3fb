// What has happened to a post, and why it was read as it was.
import { html } from "lit-html";
import { get } from "../api.js";
import { Task } from "../task.js";
import { exactly, percent, words } from "./format.js";
import { failure, loading, settled } from "./states.js";

/** The details that tell a person something about a step. */
const TOLD = {
  rule: "rule",
  source: "source",
  batchId: "batch",
  destination: "to",
  error: "error",
  bucket: "bucket",
  tone: "tone",
  action: "action",
  assignee: "to",
  actor: "by",
  by: "by",
  via: "via",
  text: "text",
  note: "note",
  cause: "cause",
};

/** @param {PostStep} step */
function told({ id, details }) {
  return Object.entries(TOLD)
    .filter(([name]) => details[name] && !(name === "text" && id.endsWith(":match")))
    .map(([name, label]) => `${label}: ${details[name]}`)
    .join(" · ");
}

/**
 * @param {string} what
 * @param {string} time
 * @param {string} [more]
 */
const line = (what, time, more) =>
  html`<li>
    <strong>${what}</strong> <time datetime=${time}>${exactly(time)}</time><span>${more}</span>
  </li>`;

/** @param {PostStep} step */
function lines(step) {
  const { post, storedAt } = /** @type {Partial<Match>} */ (step.details);
  return html`${post?.postedAt && line("Written", post.postedAt)}
  ${line(words(step.type), storedAt ?? step.createdAt, told(step) + (storedAt ? " · filed as history" : ""))}`;
}

/** @param {readonly PostStep[]} steps of one post, oldest first */
export const history = (steps) =>
  steps.length
    ? html`<ol class="history" aria-label="History">
        ${steps.map(lines)}
      </ol>`
    : null;

/** @param {Weighing} weighing */
function weights({ label, confidence, words: weighed, why }) {
  if (why || !weighed.length)
    return html`<p class="muted">${why ?? "No single word decided it."}</p>`;
  /** @type {(title: string, sign: number, kind: string) => unknown} */
  const side = (title, sign, kind) => {
    const found = weighed.filter(({ weight }) => Math.sign(weight) === sign);
    return found.length
      ? html`<p class="chips">
          <span class="muted">${title}</span
          >${found.map(({ word }) => html`<span class="tag ${kind}">${word}</span>`)}
        </p>`
      : null;
  };
  const sure = confidence === null ? "" : ` (${percent(confidence)} sure)`;
  return html`${side(`For “${words(label)}”${sure}, heaviest first:`, 1, "info")}${side("Against:", -1, "")}`;
}

/** One post's history, which is read when it is opened. Its words are weighed only on request. */
export class History {
  /** @type {Task<{events: PostStep[]}>} */
  #steps = new Task();
  /** @type {Task<Weighing>} */
  #weighing = new Task();

  /** @param {string} tweetId */
  constructor(tweetId) {
    this.path = `tweets/${tweetId}`;
    this.load();
  }

  load = () => this.#steps.run(() => get(this.path));

  #weigh = () => this.#weighing.run(() => get(`${this.path}/words`));

  #words() {
    if (this.#weighing.value) return weights(this.#weighing.value);
    if (this.#weighing.busy) return loading("Weighing each word");
    return (
      failure(this.#weighing, this.#weigh) ??
      html`<div class="actions">
        <button class="link" @click=${this.#weigh}>Show the words that weighed most</button>
      </div>`
    );
  }

  view = () =>
    settled(
      this.#steps,
      this.load,
      ({ events }) =>
        html`${history(events)}
          <div class="weights stack" aria-live="polite">${this.#words()}</div>`,
    );
}
