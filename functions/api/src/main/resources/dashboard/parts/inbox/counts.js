// How many items wait, kept current on every page and in a tab that is out of view.
import { html } from "lit-html";
import { get } from "../../api.js";
import { every } from "../../screen.js";
import { Task } from "../../task.js";

const POLL_MILLIS = 4000;

/** @type {Task<InboxCounts>} */
export const counts = new Task();

export const recount = () => counts.run(() => get("inbox"));

export const waiting = () => counts.value?.waiting ?? 0;

/**
 * Counts, and says so when it cannot: a number that has stopped must not look like a quiet day.
 * @type {Page}
 */
export function counting(signal) {
  counts.reset();
  recount().then(() => every(POLL_MILLIS, signal, recount, { whileHidden: true }));
  return () =>
    counts.problem &&
    html`<p class="notice stalled" role="status">
      New mentions are not being counted. ${counts.problem.message}
    </p>`;
}
