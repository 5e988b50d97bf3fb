// The reply queue beside the chosen reply.
import { html } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { repeat } from "lit-html/directives/repeat.js";
import { guard, param } from "../address.js";
import { get } from "../api.js";
import { Composer, stateTag } from "../parts/composer.js";
import { downloads, heading, tabs } from "../parts/controls.js";
import { words } from "../parts/format.js";
import { authorOf, tagsOf } from "../parts/post.js";
import { announce, empty, failure, loading } from "../parts/states.js";
import { every, focus, shortcuts } from "../screen.js";
import { Signal } from "../signal.js";
import { Task } from "../task.js";

const PAGE = 50;
const STATES = [
  "open",
  "drafted",
  "approved",
  "published",
  "rejected",
  "failed",
  "unknown",
  "spam",
];

const KEYS = html`<p class="keys muted">
  <span><kbd>J</kbd><kbd>K</kbd> next, previous</span><span><kbd>E</kbd> edit</span>
  <span><kbd>Ctrl</kbd><kbd>Enter</kbd> approve</span><span><kbd>Ctrl</kbd><kbd>S</kbd> save</span>
  <span><kbd>R</kbd> reject</span><span><kbd>Esc</kbd> leave the text</span>
</p>`;

/** @type {Page} */
export function replies(signal) {
  const state = param("state");
  /** @type {Task<{replies: Reply[], nextCursor: string | null}>} */
  const paging = new Task();
  /** @type {Signal<readonly Composer[]>} in the queue's order; each keeps what was typed into it */
  const queue = new Signal([]);
  /** @type {Signal<Composer | undefined>} */
  const chosen = new Signal(undefined);

  /** @param {string | null} [cursor] */
  async function load(cursor) {
    const query = state === "spam" ? { spam: "true" } : { state };
    if (
      !(await paging.run(() => get("replies", { ...query, cursor, limit: PAGE }, signal))) ||
      !paging.value
    )
      return;
    const known = new Set(queue.value.map(({ reply }) => reply.tweetId));
    const more = paging.value.replies.filter(({ tweetId }) => !known.has(tweetId));
    queue.value = [...queue.value, ...more.map((reply) => new Composer(reply, changed))];
    if (!chosen.value) choose(queue.value[0]);
    if (!paging.value.replies.length && paging.value.nextCursor)
      await load(paging.value.nextCursor);
  }

  /** @param {Composer | undefined} composer */
  function choose(composer) {
    chosen.value = composer ?? chosen.value;
    if (composer?.isEditable) composer.measure();
  }

  /** @param {string} done */
  function changed(done) {
    announce(done);
    if (!chosen.value?.isEditable || document.activeElement?.id !== "reply") focus(".composer");
  }

  /** @param {number} by */
  function step(by) {
    const all = queue.value;
    choose(all[all.findIndex((composer) => composer === chosen.value) + by]);
    focus(".queue [aria-current=true]");
  }

  function refresh() {
    queue.value = queue.value.filter((composer) => composer.isDirty);
    if (!chosen.value?.isDirty) chosen.value = undefined;
    paging.reset();
    load();
  }

  /** @param {Composer} composer */
  function item(composer) {
    const { mention } = composer.reply;
    const open = () => {
      choose(composer);
      focus(".composer");
    };
    return html`<button class="item" aria-current=${composer === chosen.value} @click=${open}>
      <span class="byline"
        ><strong>${authorOf(mention)}</strong
        ><span class="tags">${tagsOf(mention)} ${stateTag(composer.reply)}</span></span
      >
      <span class="excerpt" dir="auto">${mention.text}</span>
    </button>`;
  }

  function body() {
    if (!chosen.value) {
      if (paging.problem) return null;
      return html`<div class="card">
        ${
          paging.busy && !paging.value
            ? loading("Loading replies")
            : empty(
                state ? `No ${state} replies` : "Nothing to reply to",
                html`A brand mention comes here at once if it is urgent, else with the next drain.
                  <code>xsr drain</code> runs one now.`,
              )
        }
      </div>`;
    }
    const cursor = paging.value?.nextCursor;
    return html`<div class="columns desk">
      <section class="card list queue" aria-label="Queue">
        ${repeat(queue.value, ({ reply }) => reply.tweetId, item)}
        ${cursor ? html`<p class="more"><button ?disabled=${paging.busy} @click=${() => load(cursor)}>Show more</button></p>` : null}
      </section>
      <div class="stack">${keyed(chosen.value, chosen.value.view())}${KEYS}</div>
    </div>`;
  }

  load();
  guard(() => queue.value.some((composer) => composer.isDirty));
  every(5000, signal, async () => !paging.busy && queue.value.length < PAGE && load());
  // Only a reply that nobody can edit changes by itself: no text is swapped under an approver.
  every(2000, signal, async () => chosen.value?.isMoving && chosen.value.refresh());
  every(10_000, signal, () =>
    Promise.all(queue.value.filter((each) => each.isMoving).map((each) => each.refresh())),
  );
  shortcuts(signal, {
    j: () => step(1),
    k: () => step(-1),
    e: () => focus("#reply"),
    r: () => chosen.value?.askToReject(),
  });
  addEventListener(
    "keydown",
    (event) => {
      const outsideText =
        event.target instanceof Element && !event.target.matches("input, textarea");
      if (outsideText && event.key === "Enter" && (event.ctrlKey || event.metaKey) && !event.repeat)
        chosen.value?.approve();
    },
    { signal },
  );

  return () =>
    html` ${heading(
      "Replies",
      "Nothing is posted until a person approves its exact text.",
      html` ${state === "published" ? downloads("provenance", {}) : null}<button @click=${refresh}>
          Refresh
        </button>`,
    )}
    ${tabs("State", "state", [["", "All"], ...STATES.map((name) => /** @type {[string, string]} */ ([name, words(name)]))])}
    ${failure(paging, refresh)} ${body()}`;
}
