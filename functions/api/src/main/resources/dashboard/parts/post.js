// A post as every page shows it. Its text only ever becomes text nodes.
import { html } from "lit-html";
import { ago, bucketTag, compact, words } from "./format.js";

const ERASED = html`<em class="muted">No text: it was erased, or the post had none.</em>`;

/** @param {Match} match */
export const authorOf = (match) =>
  match.authorUsername ? `@${match.authorUsername}` : "Unknown author";

/**
 * When the post was written, if its source said.
 * @param {Match} match
 * @param {string} otherwise
 */
export const writtenAt = (match, otherwise) => match.post?.postedAt ?? otherwise;

/** @param {Match} match */
function highlighted({ text, matched }) {
  const terms = matched
    .filter(Boolean)
    .sort((a, b) => b.length - a.length)
    .map((term) => term.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  if (!terms.length) return text;
  // A match stands as a word of its own, except in scripts that put no spaces between words.
  const edge = "[\\p{Script=Latin}\\p{N}]";
  const inWord = `(?<=${edge})${edge}`;
  return text
    .split(new RegExp(`(?!${inWord})(${terms.join("|")})(?!${inWord})`, "iu"))
    .map((part, i) => (i % 2 ? html`<mark>${part}</mark>` : part));
}

/** @param {Match} match */
export const tagsOf = (match) =>
  html`${match.urgent ? html`<span class="tag bad">Urgent</span>` : null}
  ${match.tone === "other" ? null : html`<span class="tag">${words(match.tone)}</span>`}`;

/**
 * @param {string} type
 * @param {Match} match
 * @param {string} [time]
 * @param {unknown} [actions]
 */
export const post = (type, match, time, actions) =>
  html`<div class="byline">
      <strong>${authorOf(match)}</strong>
      ${match.authorFollowers === null ? null : html`<span>${compact(match.authorFollowers)} follower${match.authorFollowers === 1 ? "" : "s"}</span>`}
      ${time && ago(time)} ${match.editOf ? html`<span>edited</span>` : null}
      <span class="tags"
        >${tagsOf(match)} ${bucketTag(type)}
        <span class="score" title="Score, from 0 to 1"
          ><span class="unseen">Score </span>${match.score.toFixed(2)}</span
        ></span
      >
    </div>
    <p class="text" dir="auto">${match.text ? html`<span>${highlighted(match)}</span>` : ERASED}</p>
    <div class="footer">
      <ul class="reasons" aria-label="Reasons">
        ${match.reasons.map((reason) => html`<li>${reason}</li>`)}
      </ul>
      ${actions}
    </div>`;
