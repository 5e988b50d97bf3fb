// Asks about the posts that the reader is least sure of, and shows what the answers have gained.
import "../styles/setup.css";
import { html } from "lit-html";
import { get, may, pinned, reread, send } from "../api.js";
import { heading, table } from "../parts/controls.js";
import { ago, BUCKETS, counted, number, percent, TONES } from "../parts/format.js";
import { post, writtenAt } from "../parts/post.js";
import { announce, empty, failure, loading, settled } from "../parts/states.js";
import { debounced, shortcuts } from "../screen.js";
import { Signal } from "../signal.js";
import { Task } from "../task.js";

const ASKED_AT_ONCE = 20;

/** @type {Record<string, string>} */
const PHRASES = {
  complaint: "a complaint",
  question: "a question",
  praise: "praise",
  spam: "spam",
  other: "neutral",
  brand_mention: "about you",
  lead_signal: "a lead",
  competitor: "about a rival",
  noise: "noise",
};

/** @type {Record<string, string>} */
const SKILLS = { tone: "Tone", leads: "Leads", relevance: "About you or not" };

/** @typedef {Question["alternative"]} Label */

/** @param {Label} label */
const phrase = ({ bucket, tone }) => PHRASES[bucket ?? tone ?? ""];

/** @type {(question: Question) => Label} */
const present = ({ ask, bucket, tone }) => (ask === "tone" ? { tone } : { bucket });

/** @type {(question: Question) => Label[]} */
const others = (question) =>
  (question.ask === "tone"
    ? TONES.map((tone) => ({ tone }))
    : BUCKETS.map(([bucket]) => ({ bucket }))
  ).filter(
    (label) => ![present(question), question.alternative].map(phrase).includes(phrase(label)),
  );

/** @param {Learning["parts"][number]} part */
const gain = ({ name, labels, heldBack, before, after, used, note }) => [
  html`<strong>${SKILLS[name] ?? name}</strong>
    ${used ? html`<span class="tag good">In use</span>` : null}<br /><small>${note}</small>`,
  number(labels),
  before === null || after === null
    ? "–"
    : html`<span title="Of ${counted(heldBack, "answer")} held back"
        >${percent(before)} to <strong>${percent(after)}</strong></span
      >`,
];

/**
 * @param {Task<Learning>} learning
 * @param {() => unknown} load
 * @param {Task<Learning>} changing
 */
function gains(learning, load, changing) {
  /** @type {(method: "PUT" | "POST", path: string, body: object, said: string) => () => unknown} */
  const act = (method, path, body, said) => async () => {
    if (!(await changing.run(() => send(method, path, body)))) return;
    learning.value = changing.value;
    announce(said);
  };
  /** @param {Learning} state */
  const controls = ({ enabled, canRollBack, labels }) =>
    html`<div class="row">
      <button
        ?disabled=${changing.busy || !labels}
        @click=${act("POST", "learning/train", {}, "It has learnt from every answer.")}
      >
        Learn now
      </button>
      <button
        ?disabled=${changing.busy || !canRollBack}
        @click=${act("POST", "learning/rollback", {}, "The model before is in use again.")}
      >
        Roll back
      </button>
      <button
        ?disabled=${changing.busy}
        @click=${act("PUT", "learning", { enabled: !enabled }, enabled ? "Teaching is off. Your answers are kept." : "Teaching is on.")}
      >
        ${enabled ? "Switch off" : "Switch on"}
      </button>
    </div>`;
  return html`<section class="card stack" aria-label="What teaching has gained">
    <h2>What teaching has gained</h2>
    ${settled(
      learning,
      load,
      (state) =>
        html`<p class="muted">
            ${state.enabled ? null : html`<span class="tag warn">Switched off</span>`}
            ${state.version && state.trainedAt ? html`Model ${state.version}, made ${ago(state.trainedAt)}.` : "No model yet."}
            ${counted(state.labels, "answer")} so far. A model is used only if it does no worse on
            answers held back from it.
          </p>
          ${table("Gains", ["Judging", "#Answers", "#Right"], state.parts.map(gain))}
          ${failure(changing)} ${may("operator") ? controls(state) : null}`,
    )}
  </section>`;
}

/** @type {Page} */
export function review(signal) {
  /** @type {Task<void>} */
  const asking = new Task();
  /** @type {Task<Learning>} */
  const learning = new Task();
  /** @type {Task<Learning>} */
  const changing = new Task();
  const tweets = pinned("tweets");
  /** @type {Signal<readonly Question[]>} */
  const waiting = new Signal([]);
  /** @type {Signal<readonly Question[]>} answered or skipped, the latest first */
  const passed = new Signal([]);
  const lost = new Signal("");
  /** Answers go one at a time, so that a second thought about a post lands last. */
  const sent = new Signal(Promise.resolve());

  const loadGains = () => learning.run(() => reread("learning", {}, signal));
  const refreshGains = debounced(1000, () => signal.aborted || loadGains());

  const load = () =>
    asking.run(async () => {
      if (passed.value.length) await sent.value;
      // Skipped posts are still the least sure, so the next page must reach past them.
      const limit = ASKED_AT_ONCE + passed.value.length;
      /** @type {{posts: Question[]}} */
      const { posts } = await get("review", { limit }, signal);
      const known = new Set([...passed.value, ...waiting.value].map(({ event }) => event.id));
      waiting.value = [...waiting.value, ...posts.filter(({ event }) => !known.has(event.id))];
    });

  /** @param {Question} question */
  function bringBack(question) {
    passed.value = passed.value.filter((each) => each !== question);
    waiting.value = [question, ...waiting.value.filter((each) => each !== question)];
  }

  /** @param {(question: Question) => Label | undefined} [answer] none skips it */
  function next(answer) {
    const [question, ...rest] = waiting.value;
    const label = question && answer?.(question);
    if (!question || (answer && !(label && may("operator")))) return;
    waiting.value = rest;
    passed.value = [question, ...passed.value];
    lost.value = "";
    if (label) sent.value = sent.value.then(() => store(question, label));
    if (!rest.length) load();
  }

  /**
   * @param {Question} question
   * @param {Label} label
   */
  async function store(question, label) {
    const storing = new Task();
    const path = `${tweets}/${question.event.details.tweetId}/correction`;
    if (await storing.run(() => send("POST", path, label))) return refreshGains();
    // A post that was erased meanwhile can take no answer.
    if (storing.problem?.status !== 404) bringBack(question);
    lost.value = `An answer was not saved. ${storing.problem?.message}`;
  }

  const back = () => passed.value[0] && bringBack(passed.value[0]);
  const no = () => next((question) => question.alternative);
  /** @param {number} index */
  const other = (index) => () => next((question) => others(question)[index]);
  shortcuts(signal, {
    y: () => next(present),
    n: no,
    1: other(0),
    2: other(1),
    3: other(2),
    s: () => next(),
    u: back,
  });

  /** @type {(letter: string, label: unknown, act: () => unknown, classes?: string) => unknown} */
  const key = (letter, label, act, classes = "") =>
    html`<button class=${classes} aria-keyshortcuts=${letter} @click=${act}>
      ${label}<kbd aria-hidden="true">${letter}</kbd>
    </button>`;

  /** @param {Question} question */
  function card(question) {
    const { event, confidence } = question;
    return html`<h2 aria-live="polite">
        Is this ${phrase(present(question))}? <small>${percent(confidence)} sure</small>
      </h2>
      <div class="post result">
        ${post(event.type, event.details, writtenAt(event.details, event.createdAt))}
      </div>
      ${
        may("operator")
          ? html`<div class="row answers">
              ${key("Y", "Yes", () => next(present), "primary")}
              ${key("N", `No, ${phrase(question.alternative)}`, no)}
              ${others(question).map((label, index) => key(`${index + 1}`, `No, ${phrase(label)}`, other(index)))}
            </div>`
          : html`<p class="muted">Answering needs an operator token.</p>`
      }`;
  }

  function body() {
    const [question] = waiting.value;
    if (question) return card(question);
    if (asking.busy) return loading("Looking for posts to ask about");
    return (
      failure(asking, load) ??
      empty(
        passed.value.length ? "No more to ask for now" : "Nothing to ask about",
        "Recent posts that the reader judged appear here until someone has answered for them.",
      )
    );
  }

  load();
  loadGains();
  return () =>
    html`${heading("Review", "The posts that the router is least sure of. Each answer corrects the post, and teaches it.")}
      <div class="columns wide-first">
        <section class="card stack" aria-label="Question">
          ${lost.value ? html`<p class="notice bad" role="alert">${lost.value}</p>` : null}
          ${body()}
          <div class="row answers">
            ${waiting.value.length ? key("S", "Skip", () => next(), "quiet") : null}
            ${passed.value.length ? key("U", "Back", back, "quiet") : null}
          </div>
        </section>
        ${gains(learning, loadGains, changing)}
      </div>`;
}
