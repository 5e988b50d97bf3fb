// Corrects a post's bucket or tone in one click.
import "../styles/correction.css";
import { html } from "lit-html";
import { may, pinned, send } from "../api.js";
import { Task } from "../task.js";
import { BUCKETS, TONES, words } from "./format.js";
import { announce } from "./states.js";

/** @typedef {{bucket: Bucket, tone: string}} Label */
/** @typedef {Label & {score: number, urgent: boolean}} Correction */

/**
 * A button for each bucket and tone. Pressing the present one confirms it, which teaches too.
 * @param {string} type the post's bucket, or its event's type
 * @param {Match} match
 * @param {(now: Correction) => (undone: Correction) => unknown} corrected is told of the post's
 *   labels, and gives what to tell if that is undone
 */
export function correction(type, match, corrected) {
  if (!may("operator") || !match.text) return null;
  const path = pinned(`tweets/${match.tweetId}/correction`);
  const bucket = BUCKETS.find(([each]) => type.endsWith(each))?.[0];

  /** @param {Partial<Label>} label */
  async function state(label) {
    /** @type {Task<{details: Correction}>} */
    const stating = new Task();
    await stating.run(() => send("POST", path, label));
    if (stating.problem) announce(`Nothing was changed. ${stating.problem.message}`);
    return stating.value?.details;
  }

  /**
   * @param {Partial<Label>} label
   * @param {string} name
   */
  async function correct(label, name) {
    const now = await state(label);
    if (!now) return;
    const undone = corrected(now);
    if (now.bucket === bucket && now.tone === match.tone) return announce(`Confirmed as ${name}.`);
    announce(`Corrected to ${name}.`, async () => {
      const back = await state(label.bucket ? { bucket } : { tone: match.tone });
      if (!back) return;
      undone(back);
      announce("Undone.");
    });
  }

  /** @type {(name: string, isSo: boolean, label: Partial<Label>) => unknown} */
  const chip = (name, isSo, label) =>
    html`<button aria-pressed=${isSo} @click=${() => correct(label, name.toLowerCase())}>
      ${name}
    </button>`;

  return html`<div class="correction">
    <div role="group" aria-label="Correct the bucket">
      ${BUCKETS.map(([each, name]) => chip(name, each === bucket, { bucket: each }))}
    </div>
    <div role="group" aria-label="Correct the tone">
      ${TONES.map((tone) => chip(words(tone), tone === match.tone, { tone }))}
    </div>
  </div>`;
}
