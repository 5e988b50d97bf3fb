// One reply: its post, its text, and what can be done with it in its present state.
import { html } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { get, may, send } from "../api.js";
import { debounced, focus, valueOf } from "../screen.js";
import { Signal } from "../signal.js";
import { Task } from "../task.js";
import { exactly, outside, words } from "./format.js";
import { post } from "./post.js";
import { failure } from "./states.js";

const LIMIT = 280;
const VIA = {
  x: "through X's API",
  xquik: "through Xquik",
  manual: "by hand, from a prefilled link",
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

/** @param {Reply} reply */
function provenance({ draftedBy, approvedBy, approvedAt, edited, publishedAt, url }) {
  const rows = [
    ["Drafted by", draftedBy],
    ["Approved by", approvedAt && `${approvedBy}, ${exactly(approvedAt)}`],
    ["Edited", edited === null ? null : edited ? "Yes, before approval" : "No"],
    ["Published", publishedAt && exactly(publishedAt)],
    ["Address", url && outside(url, url)],
  ].filter(([, value]) => value);
  return rows.length
    ? html`<dl class="provenance">
        ${rows.map(
          ([name, value]) =>
            html`<dt>${name}</dt>
              <dd>${value}</dd>`,
        )}
      </dl>`
    : null;
}

export class Composer {
  /** @type {Task<Reply>} */
  #acting = new Task();
  /** @type {Task<{length: number, text: string}>} */
  #measuring = new Task();
  #rejecting = new Signal(false);
  #note = new Signal("");
  #url = new Signal("");
  #reply;
  #text;

  /**
   * @param {Reply} reply the version on the screen, which every action names
   * @param {(done: string) => void} changed told of each action that succeeds
   */
  constructor(reply, changed) {
    this.#reply = new Signal(reply);
    this.#text = new Signal(reply.text ?? "");
    this.changed = changed;
  }

  get reply() {
    return this.#reply.value;
  }

  get text() {
    return this.#text.value;
  }

  get isEditable() {
    return may("agent") && ["open", "drafted", "rejected", "failed"].includes(this.reply.state);
  }

  get isDirty() {
    return this.isEditable && this.text !== (this.reply.text ?? "");
  }

  /** Whether the publisher has it, so that it changes with nobody at the screen. */
  get isMoving() {
    return (
      this.reply.state === "unknown" ||
      (this.reply.state === "approved" && this.reply.via !== "manual")
    );
  }

  get #canSubmit() {
    const measured = this.#measuring.value;
    return (
      this.isEditable &&
      !this.#acting.busy &&
      this.text.trim() !== "" &&
      !(measured?.text === this.text && measured.length > LIMIT)
    );
  }

  /** Counted by the same code that checks an approval, so the two cannot disagree. */
  measure = debounced(120, () => {
    const { text } = this;
    this.#measuring.run(async () => ({
      .../** @type {{length: number}} */ (await send("POST", "reply-length", { text })),
      text,
    }));
  });

  /** Shows what the reply has become. Text that someone is typing stays. */
  async refresh() {
    /** @type {Reply | null} */
    const now = await get(`replies/${this.reply.tweetId}`).catch(() => null);
    if (!now || now.version < this.reply.version) return;
    if (!this.isDirty) this.#text.value = now.text ?? "";
    this.#reply.value = now;
  }

  save = () => this.#canSubmit && this.#act("PUT", "draft", { text: this.text }, "Draft saved.");

  approve = () =>
    this.#canSubmit &&
    may("operator") &&
    this.#act("POST", "approve", { text: this.text }, "Approved.");

  askToReject = () => {
    this.#rejecting.value =
      may("operator") && ["open", "drafted", "failed", "approved"].includes(this.reply.state);
    focus("#note");
  };

  /**
   * @param {"POST" | "PUT"} method
   * @param {string} action
   * @param {object} body
   * @param {string} done
   */
  async #act(method, action, body, done) {
    if (this.#acting.busy) return;
    const { tweetId, version } = this.reply;
    if (
      await this.#acting.run(() =>
        send(method, `replies/${tweetId}/${action}`, { ...body, version }),
      )
    ) {
      this.#reply.value = /** @type {Reply} */ (this.#acting.value);
      if (action !== "draft") this.#text.value = this.reply.text ?? "";
      this.#rejecting.value = false;
      this.changed(done);
    } else if (this.#acting.problem?.status === 409) {
      await this.refresh();
    }
  }

  /** @param {KeyboardEvent} event */
  #onKey = (event) => {
    const command = event.ctrlKey || event.metaKey;
    if (event.key === "Escape") focus(".composer");
    else if (command && event.key === "Enter" && !event.repeat) this.approve();
    else if (command && event.key === "s") this.save();
    else return;
    event.preventDefault();
  };

  /** @param {Event} event */
  #onInput = (event) => {
    this.#text.value = valueOf(event);
    this.measure();
  };

  #editor() {
    const length = this.#measuring.value?.length;
    const theirs = this.#acting.problem?.status === 409 && this.isDirty && this.reply.text;
    return html`${theirs ? html`<p class="notice">The saved text is now: ${theirs}</p>` : null}
      <label class="field"
        >Reply
        <textarea
          id="reply"
          rows="4"
          maxlength="4000"
          dir="auto"
          aria-describedby="length"
          .value=${live(this.text)}
          @input=${this.#onInput}
          @keydown=${this.#onKey}
        ></textarea>
      </label>
      <div class="spread muted">
        <span>Once approved, it is posted ${VIA[this.reply.via]}.</span>
        <span id="length" class=${(length ?? 0) > LIMIT ? "tag bad" : ""}
          >${this.#measuring.problem || length === undefined ? "…" : length} / ${LIMIT}</span
        >
      </div>
      <div class="row">
        <button
          class="primary"
          ?disabled=${!this.#canSubmit || !may("operator")}
          @click=${this.approve}
        >
          Approve
        </button>
        <button ?disabled=${!this.#canSubmit || !this.isDirty} @click=${this.save}>
          Save draft
        </button>
        ${this.reply.state === "rejected" ? null : html`<button ?disabled=${!may("operator")} @click=${this.askToReject}>Reject</button>`}
      </div>`;
  }

  #rejection() {
    /** @param {Event} event */
    const reject = (event) => {
      event.preventDefault();
      this.#act("POST", "reject", { note: this.#note.value.trim() || null }, "Rejected.");
    };
    const cancel = () => {
      this.#rejecting.value = false;
      focus(".composer");
    };
    return html`<form
      class="row fields"
      @submit=${reject}
      @keydown=${(/** @type {KeyboardEvent} */ event) => event.key === "Escape" && cancel()}
    >
      <label class="field"
        >Why?
        <input
          id="note"
          maxlength="4000"
          placeholder="A note for the record"
          .value=${this.#note.value}
          @input=${(/** @type {Event} */ event) => (this.#note.value = valueOf(event))}
      /></label>
      <button class="danger">Reject with note</button
      ><button type="button" @click=${cancel}>Cancel</button>
    </form>`;
  }

  #byHand() {
    const { state, link } = this.reply;
    /** @param {Event} event */
    const done = (event) => {
      event.preventDefault();
      this.#act(
        "POST",
        "published",
        { url: this.#url.value.trim() || null },
        "Marked as published.",
      );
    };
    return html`<form class="stack by-hand" @submit=${done}>
      ${
        link
          ? html`<div class="spread">
              <p>Post the approved text yourself, then mark it done.</p>
              ${outside(link, "Post on X", "button")}
            </div>`
          : html`<p>
              It was sent, but no answer came. It will not be posted twice.
              ${outside(this.reply.mention.url, "Look under the post on X")} and say what you find.
            </p>`
      }
      <div class="row fields">
        <label class="field"
          >Address of the reply
          <input
            type="url"
            placeholder="https://x.com/… (optional)"
            .value=${this.#url.value}
            @input=${(/** @type {Event} */ event) => (this.#url.value = valueOf(event))}
        /></label>
        <button>${link ? "Mark done" : "It is on X"}</button>
        ${state === "unknown" ? html`<button type="button" @click=${() => this.#act("POST", "not-published", {}, "Marked as failed. It can be approved again.")}>It is not on X</button>` : null}
      </div>
    </form>`;
  }

  view() {
    const { mention, queuedAt, state, reason, link, text } = this.reply;
    const operator = may("operator");
    return html`<section class="card stack composer" tabindex="-1" aria-label="Chosen reply">
      <div class="post result">
        ${post("brand_mention", mention, queuedAt, html`<div class="actions">${outside(mention.url, "Open on X")}</div>`)}
      </div>
      <p class="row">
        ${stateTag(this.reply)}<span
          >${reason ?? (state === "approved" && this.isMoving ? "Publishing…" : null)}</span
        >
      </p>
      ${failure(this.#acting)}
      ${this.isEditable ? this.#editor() : text && html`<blockquote class="text" dir="auto"><span>${text}</span></blockquote>`}
      ${operator && (link || state === "unknown") ? this.#byHand() : null}
      ${operator && state === "approved" && !this.#rejecting.value ? html`<p><button @click=${this.askToReject}>Withdraw approval</button></p>` : null}
      ${this.#rejecting.value ? this.#rejection() : null}
      ${operator ? null : html`<p class="muted">Approving and rejecting need an operator token.</p>`}
      ${provenance(this.reply)}
    </section>`;
  }
}
