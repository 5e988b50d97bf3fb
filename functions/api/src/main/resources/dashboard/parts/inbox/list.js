// The queue's rows, and the bar that acts on those selected.
import { html } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { repeat } from "lit-html/directives/repeat.js";
import { may } from "../../api.js";
import { focus } from "../../screen.js";
import { toggled } from "../../signal.js";
import { select } from "../controls.js";
import { ago, counted, number } from "../format.js";
import { authorOf, tagsOf, writtenAt } from "../post.js";
import { failure, loading } from "../states.js";
import { stateTag } from "./composer.js";
import { sameAuthor } from "./queue.js";

/** @import { Choices } from "../controls.js" */
/** @import { Desk } from "./desk.js" */
/** @import { Item } from "./item.js" */

/**
 * @param {Desk} desk
 * @param {Item} item
 * @param {boolean} follows whether the row above is by the same author
 */
function row(desk, item, follows) {
  const { reply } = item;
  const { mention, assignee, notes } = reply;
  const open = () => {
    desk.queue.choose(item);
    desk.zoomed.value = true;
    focus(".composer");
  };
  return html`<li class="${follows ? "follows" : ""} ${item.hasLeft.value ? "left" : ""}">
    ${
      may("operator")
        ? html`<label class="pick"
            ><input
              type="checkbox"
              aria-label="Select the post by ${authorOf(mention)}"
              .checked=${live(desk.selected.value.has(item.id))}
              @change=${() => (desk.selected.value = toggled(desk.selected.value, item.id))}
          /></label>`
        : null
    }
    <button class="item" aria-current=${item === desk.item} @click=${open}>
      <span class="byline">
        ${follows ? html`<span>Also by them</span>` : html`<strong>${authorOf(mention)}</strong>`}
        ${ago(writtenAt(mention, reply.queuedAt))}
        <span class="tags">
          ${item.isNew ? html`<span class="tag info">New</span>` : null} ${tagsOf(mention)}
          ${reply.state === "open" ? null : stateTag(reply)}
        </span>
      </span>
      <span class="excerpt" dir="auto">${mention.text}</span>
      ${
        assignee || notes.length
          ? html`<small
              >${[assignee && `With ${assignee}`, notes.length && counted(notes.length, "note")].filter(Boolean).join(" · ")}</small
            >`
          : null
      }
    </button>
  </li>`;
}

/** @param {Desk} desk */
function bulk(desk) {
  const { queue, selected, selecting } = desk;
  const { size } = selected.value;
  const known = queue.total.value ?? (queue.ended ? queue.items.value.length : null);
  const found =
    known === null ? `${number(queue.items.value.length)} or more` : counted(known, "item");
  if (!may("operator")) return html`<div class="bulk muted">${found}</div>`;
  const people = desk.team.value?.people ?? [];
  /** @type {Choices} */
  const choices = [
    ["", "Assign…"],
    ...people.map((name) => /** @type {[string, string]} */ ([`to ${name}`, name])),
    ["nobody", "Nobody"],
  ];
  const isAll = size > 0 && queue.items.value.every(({ id }) => selected.value.has(id));
  return html`<div class="bulk">
    <label>
      <input
        type="checkbox"
        aria-label="Select all that the filter finds"
        .checked=${live(isAll)}
        .indeterminate=${live(size > 0 && !isAll)}
        @change=${() => (size ? (selected.value = new Set()) : desk.selectAll())}
      />
      <span role="status"
        >${selecting.busy ? "Selecting…" : size ? `${number(size)} selected` : found}</span
      >
    </label>
    ${
      size
        ? html`${select("Assign selected", "", choices, (to) => desk.assign(to === "nobody" ? null : to.slice(3)))}
          ${
            queue.filter.view === "dismissed"
              ? html`<button aria-label="Restore selected" @click=${desk.restore}>Restore</button>`
              : html`<button aria-label="Dismiss selected" @click=${desk.dismiss}>Dismiss</button>`
          }`
        : null
    }
  </div>`;
}

/** @param {Desk} desk */
export function list(desk) {
  const { queue } = desk;
  const items = queue.items.value;
  return html`<section class="card list queue" aria-label="Queue">
    ${bulk(desk)} ${failure(desk.selecting, desk.selectAll)}
    <div class="rows">
      <ul>
        ${repeat(
          items,
          ({ id }) => id,
          (item, i) => row(desk, item, sameAuthor(item, items[i - 1])),
        )}
      </ul>
      ${
        queue.paging.busy
          ? loading("Loading more")
          : queue.ended
            ? null
            : html`<p class="more"><button @click=${queue.more}>Show more</button></p>`
      }
    </div>
  </section>`;
}
