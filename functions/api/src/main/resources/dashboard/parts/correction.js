// Corrects a post's bucket or tone in one click.
import "../styles/correction.css";
import { html } from "lit-html";
import { may, send } from "../api.js";
import { Task } from "../task.js";
import { BUCKETS, TONES, words } from "./format.js";
import { announce } from "./states.js";

/** @typedef {{bucket: Bucket, tone: string}} Label */
/** @typedef {Label & {tweetId: string, score: number, urgent: boolean, was: Label}} Correction */

/**
 * A button for each bucket and tone. Pressing the present one confirms it, which teaches too.
 * @param {string} type the post's bucket, or its event's type
 * @param {Match} match
 * @param {(now: Correction, before?: string) => unknown} corrected told of the post's labels, also after an undo
 */
export function correction(type, match, corrected) {
  if (!may("operator") || !match.text) return null;

  /**
   * @param {Partial<Label>} label
   * @param {string} [name] absent for an undo
   */
  async function state(label, name) {
    /** @type {Task<{details: Correction}>} */
    const stating = new Task();
    await stating.run(() => send("POST", `tweets/${match.tweetId}/correction`, label));
    if (!stating.value) return announce(`Nothing was changed. ${stating.problem?.message}`);
    const now = stating.value.details;
    const before = BUCKETS.find(([bucket]) => type.endsWith(bucket))?.[0];
    corrected(now, before);
    if (!name) announce("Undone.");
    else if (now.bucket === before && now.tone === match.tone) announce(`Confirmed as ${name}.`);
    else
      announce(`Corrected to ${name}.`, () =>
        state(label.bucket ? { bucket: before } : { tone: match.tone }),
      );
  }

  /** @type {(name: string, isSo: boolean, label: Partial<Label>) => unknown} */
  const chip = (name, isSo, label) =>
    html`<button aria-pressed=${isSo} @click=${() => state(label, name.toLowerCase())}>
      ${name}
    </button>`;

  return html`<div class="correction">
    <div role="group" aria-label="Correct the bucket">
      ${BUCKETS.map(([bucket, name]) => chip(name, type.endsWith(bucket), { bucket }))}
    </div>
    <div role="group" aria-label="Correct the tone">
      ${TONES.map((tone) => chip(words(tone), tone === match.tone, { tone }))}
    </div>
  </div>`;
}
