// What there is to read before answering: the post, what surrounds it, and the team's notes.
import { html } from "lit-html";
import { correction } from "../correction.js";
import { ago, exactly, outside } from "../format.js";
import { authorOf, post, writtenAt } from "../post.js";
import { failure } from "../states.js";

/** @import { Desk } from "./desk.js" */
/** @import { Item } from "./item.js" */

/**
 * @param {unknown} about
 * @param {string} text
 * @param {string} [kind]
 */
const aside = (about, text, kind = "") =>
  html`<div class="aside ${kind}">
    <small>${about}</small>
    <p class="text" dir="auto"><span>${text}</span></p>
  </div>`;

/**
 * @param {string} relation
 * @param {Said | null} said
 */
const related = (relation, said) =>
  said &&
  aside(`${relation} ${said.authorUsername ? `@${said.authorUsername}` : "a post"}`, said.text);

/**
 * @param {Desk} desk
 * @param {Item} item
 * @param {Conversation} conversation
 */
function surroundings(desk, item, { others, lastSaid, answers, quotes }) {
  return html`${related("It answers", answers)} ${related("It quotes", quotes)}
  ${
    lastSaid?.publishedAt && lastSaid.text
      ? aside(html`We last said to them, ${ago(lastSaid.publishedAt)}`, lastSaid.text, "ours")
      : null
  }
  ${
    others.length
      ? html`<div class="others">
          <div class="spread">
            <small>Also waiting from ${authorOf(item.reply.mention)}</small>
            ${item.canDismiss ? html`<button class="quiet" @click=${desk.dismissAuthor}>Dismiss all ${others.length + 1}</button>` : null}
          </div>
          ${others.map(
            (other) =>
              html`<button @click=${() => desk.queue.visit(other)}>
                <span class="excerpt" dir="auto">${other.mention.text}</span>
                <small>${ago(writtenAt(other.mention, other.queuedAt))}</small>
              </button>`,
          )}
        </div>`
      : null
  }`;
}

/** @param {Reply} reply */
function provenance({ draftedBy, approvedBy, approvedAt, edited, publishedAt, url }) {
  const rows = [
    ["Drafted by", draftedBy],
    ["Approved by", approvedAt && `${approvedBy}, ${exactly(approvedAt)}`],
    ["Edited", edited === null ? null : edited ? "Yes, before approval" : "No"],
    ["Published", publishedAt && exactly(publishedAt)],
    ["Address", url && outside(url, url)],
  ].filter(([, value]) => value);
  return (
    approvedAt &&
    html`<dl class="provenance">
      ${rows.map(
        ([name, value]) =>
          html`<dt>${name}</dt>
            <dd>${value}</dd>`,
      )}
    </dl>`
  );
}

/**
 * What is fetched later stands last, so that it moves nothing when it comes.
 * @param {Desk} desk
 * @param {Item} item
 */
export function reading(desk, item) {
  const { mention, bucket, queuedAt, notes } = item.reply;
  const { conversation } = item;
  return html`<div class="reading" tabindex="0" role="group" aria-label="The post">
    <div class="post">
      ${post(bucket, mention, writtenAt(mention, queuedAt), html`<div class="actions">${outside(mention.url, "Open on X")}</div>`)}
    </div>
    ${correction(bucket, mention, (now) => desk.corrected(item, now))} ${provenance(item.reply)}
    ${notes.map(({ by, at, text }) => aside(html`Note by ${by}, ${ago(at)}`, text, "note"))}
    ${failure(conversation, item.readConversation)}
    ${conversation.value && surroundings(desk, item, conversation.value)}
  </div>`;
}
