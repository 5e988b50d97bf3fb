// The chosen item: its reply's text, and what can be done with it in its present state.
import { html } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { may, routerNow } from "../../api.js";
import { focus, submitted, valueOf } from "../../screen.js";
import { select } from "../controls.js";
import { ago, outside, words } from "../format.js";
import { writtenAt } from "../post.js";
import { failure } from "../states.js";
import { LIMIT } from "./item.js";
import { reading } from "./reading.js";

/** @import { Desk } from "./desk.js" */
/** @import { Item } from "./item.js" */

const OLD_MILLIS = 24 * 3_600_000;
const VIA = {
  x: "through X's API",
  xquik: "through Xquik",
  manual: "by hand",
};
const MOODS = {
  open: "",
  drafted: "info",
  approved: "info",
  published: "good",
  rejected: "",
  failed: "bad",
  unknown: "warn",
};

/** @param {Reply} reply */
export const stateTag = ({ state }) =>
  html`<span class="tag state-tag ${MOODS[state]}">${words(state)}</span>`;

/**
 * @param {Desk} desk
 * @param {Item} item
 */
function toolbar(desk, { reply, id }) {
  const { assignee } = reply;
  const people = new Set([...(desk.team.value?.people ?? []), ...(assignee ? [assignee] : [])]);
  const toList = () => {
    desk.zoomed.value = false;
    focus(".queue [aria-current=true]");
  };
  return html`<div class="toolbar">
    <button class="quiet phone" @click=${toList}>‹ List</button>
    ${reply.dismissed ? html`<span class="tag state-tag">Dismissed</span>` : stateTag(reply)}
    <span class="gap"></span>
    ${
      may("operator")
        ? select(
            "Assigned to",
            assignee ?? "",
            [
              ["", "Unassigned"],
              ...[...people].map((name) => /** @type {[string, string]} */ ([name, name])),
            ],
            (name) => desk.assign(name || null, [id]),
          )
        : assignee && html`<small>With ${assignee}</small>`
    }
    ${may("agent") ? html`<button class="quiet" @click=${() => desk.ask("note")}>Note</button>` : null}
    <button class="quiet phone" @click=${() => desk.step(1)}>Next ›</button>
  </div>`;
}

/** @param {Item} item */
function cautions(item) {
  const { mention, queuedAt, warnings, state, reason } = item.reply;
  const written = writtenAt(mention, queuedAt);
  const newer = item.newer.value;
  const isOld = item.isEditable && routerNow() - Date.parse(written) > OLD_MILLIS;
  const conflicted = item.acting.problem?.status === 409 && item.isDirty && item.reply.text;
  return html`${failure(item.acting)}
  ${conflicted ? html`<p class="notice">The saved text is now: ${item.reply.text}</p>` : null}
  ${
    newer &&
    html`<div class="notice" role="status">
      <p>Someone else has changed this reply. It is ${newer.state} now.</p>
      <button @click=${() => item.show(newer)}>Show it</button>
    </div>`
  }
  ${reason ? html`<p class="muted">${reason}</p>` : null}
  ${!reason && state === "approved" && item.isMoving ? html`<p class="muted">Publishing…</p>` : null}
  ${isOld ? html`<p class="caution">This post is old: it was written ${ago(written)}.</p>` : null}
  ${warnings.map((warning) => html`<p class="caution">${warning.charAt(0).toUpperCase() + warning.slice(1)}.</p>`)}`;
}

/**
 * @param {Desk} desk
 * @param {Item} item
 */
function editor(desk, item) {
  const { length, reply } = item;
  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    if (event.key === "Escape") focus(".composer");
    else if ((event.ctrlKey || event.metaKey) && event.key === "s") desk.save();
    else return;
    event.preventDefault();
  };
  return html`${
      desk.savedReplies.length
        ? html`<div class="saved" role="group" aria-label="Saved replies">
            <small>Saved replies</small>
            ${desk.savedReplies.map(({ tone, text }, i) => html`<button title=${text} @click=${() => desk.useSaved(i)}><kbd>${i + 1}</kbd>${words(tone)}</button>`)}
          </div>`
        : null
    }
    <textarea
      id="reply"
      rows="3"
      maxlength="4000"
      dir="auto"
      aria-label="Reply"
      aria-describedby="length"
      placeholder="Write a reply"
      .value=${live(item.text)}
      @input=${(/** @type {Event} */ event) => (item.text = valueOf(event))}
      @keydown=${onKey}
    ></textarea>
    <div class="spread">
      <small
        >${reply.draftedBy && !item.isDirty ? `Drafted by ${reply.draftedBy}. ` : ""}Once approved,
        it is posted ${VIA[reply.via]}.</small
      >
      <small id="length" class=${(length ?? 0) > LIMIT ? "tag bad" : ""}
        >${length === undefined ? "" : `${length} / ${LIMIT}`}</small
      >
    </div>`;
}

/**
 * @param {Desk} desk
 * @param {Item} item
 */
function buttons(desk, item) {
  const { dismissed, state } = item.reply;
  const alone = (/** @type {() => unknown} */ action) => () => {
    desk.selected.value = new Set();
    action();
  };
  return html`<div class="row decisions">
    ${item.isEditable && may("operator") ? html`<button class="primary" ?disabled=${!desk.canApprove} @click=${desk.approve}>Approve</button>` : null}
    ${item.canDismiss ? html`<button title="No reply needed" @click=${alone(desk.dismiss)}>Dismiss</button>` : null}
    ${dismissed && may("operator") ? html`<button @click=${alone(desk.restore)}>Restore</button>` : null}
    ${item.isEditable ? html`<button ?disabled=${!item.canSubmit || !item.isDirty} @click=${desk.save}>Save draft</button>` : null}
    ${item.canReject ? html`<button @click=${() => desk.ask("reject")}>${state === "approved" ? "Withdraw approval" : "Reject"}</button>` : null}
    ${may("operator") ? null : html`<small>Approving and dismissing need an operator token.</small>`}
  </div>`;
}

/**
 * @param {Desk} desk
 * @param {Item} item
 */
function shortForm(desk, item) {
  const rejecting = item.asking.value === "reject";
  /** @param {SubmitEvent} event */
  async function submit(event) {
    const note = submitted(event)("note").trim();
    if (rejecting) desk.decide("reject", { note: note || null }, "Rejected.");
    else if (await item.act("POST", "notes", { note })) focus(".composer");
  }
  return html`<form
    class="row fields"
    @submit=${submit}
    @keydown=${(/** @type {KeyboardEvent} */ event) => event.key === "Escape" && desk.ask(null)}
  >
    <label class="field"
      >${rejecting ? "Why?" : "Note for the team"}
      <input id="note" name="note" maxlength="4000" autocomplete="off" ?required=${!rejecting}
    /></label>
    <button class=${rejecting ? "danger" : ""}>
      ${rejecting ? "Reject with note" : "Add note"}
    </button>
    <button type="button" @click=${() => desk.ask(null)}>Cancel</button>
  </form>`;
}

/**
 * @param {Desk} desk
 * @param {Reply} reply
 */
function byHand(desk, { state, link, mention }) {
  /** @param {SubmitEvent} event */
  const done = (event) => desk.markDone(submitted(event)("url").trim() || null);
  const notThere = () =>
    desk.decide("not-published", {}, "Marked as failed. It can be approved again.");
  return html`<form class="stack by-hand" @submit=${done}>
    ${
      link
        ? html`<div class="spread">
            <p>Post the approved text yourself, then mark it done.</p>
            ${outside(link, "Post on X", "button")}
          </div>`
        : html`<p>
            It was sent, but no answer came. It will not be posted twice.
            ${outside(mention.url, "Look under the post on X")} and say what you find.
          </p>`
    }
    <div class="row fields">
      <label class="field"
        >Address of the reply <input name="url" type="url" placeholder="https://x.com/… (optional)"
      /></label>
      <button>${link ? "Mark done" : "It is on X"}</button>
      ${state === "unknown" ? html`<button type="button" @click=${notThere}>It is not on X</button>` : null}
    </div>
  </form>`;
}

/**
 * @param {Desk} desk
 * @param {Item} item
 */
export function composer(desk, item) {
  const { state, link, text, dismissed } = item.reply;
  const isHandsOn = may("operator") && !dismissed && (link || state === "unknown");
  return html`<section class="card composer" tabindex="-1" aria-label="Chosen reply">
    ${toolbar(desk, item)} ${reading(desk, item)}
    <div class="writing">
      ${cautions(item)}
      ${item.isEditable ? editor(desk, item) : text && html`<blockquote class="text" dir="auto"><span>${text}</span></blockquote>`}
      ${isHandsOn ? byHand(desk, item.reply) : null}
      ${item.asking.value ? shortForm(desk, item) : buttons(desk, item)}
    </div>
  </section>`;
}
