// What a person does in the inbox, whether by key or by button.
import { get, may, pinned, send, session } from "../../api.js";
import { focus } from "../../screen.js";
import { Signal } from "../../signal.js";
import { Task } from "../../task.js";
import { counted } from "../format.js";
import { announce } from "../states.js";
import { recount } from "./counts.js";
import { sameAuthor } from "./queue.js";

/** @import { Item } from "./item.js" */
/** @import { Queue } from "./queue.js" */
/** @import { Correction } from "../correction.js" */
/** @typedef {{changed: string[], skipped: {tweetId: string, reason: string}[]}} Outcome */

/** Few enough that one call ends well within its time. */
const AT_ONCE = 200;

/** A second press of Approve must not land on the item that has just taken the first one's place. */
const PAUSE_MILLIS = 600;

/**
 * Sends ids a part at a time. Those that a failure kept from being sent count as skipped.
 * @param {string} path
 * @param {readonly string[]} ids
 * @param {object} [more]
 */
async function sendAll(path, ids, more) {
  /** @type {Outcome} */
  const all = { changed: [], skipped: [] };
  for (let from = 0; from < ids.length; from += AT_ONCE) {
    /** @type {Task<Outcome>} */
    const part = new Task();
    const tweetIds = ids.slice(from, from + AT_ONCE);
    await part.run(() => send("POST", path, { tweetIds, ...more }));
    if (!part.value) {
      const reason = `${part.problem?.message}`;
      all.skipped.push(...ids.slice(from).map((tweetId) => ({ tweetId, reason })));
      break;
    }
    all.changed.push(...part.value.changed);
    all.skipped.push(...part.value.skipped);
  }
  return all;
}

/**
 * @param {string} done
 * @param {Outcome} outcome
 */
const told = (done, { changed, skipped }) =>
  (changed.length || !skipped.length ? `${done} ${counted(changed.length, "item")}. ` : "") +
  (skipped[0] ? `${counted(skipped.length, "item")} not changed: ${skipped[0].reason}` : "");

export class Desk {
  /** @type {Signal<ReadonlySet<string>>} */
  selected = new Signal(new Set());
  /** Whether a phone shows the chosen item in place of the list. */
  zoomed = new Signal(false);
  /** How many changes are shown as done and are not yet stored. */
  unsent = new Signal(0);
  /** @type {Task<void>} */
  selecting = new Task();
  /** @type {Task<{people: string[], savedReplies: Record<string, string>}>} */
  team = new Task();
  /** An undo can come after another customer was chosen. */
  #path = pinned("replies");
  #pausing = new Signal(false);
  /** @type {(() => unknown)[]} */
  #undos = [];

  /** @param {Queue} queue */
  constructor(queue) {
    this.queue = queue;
  }

  get item() {
    return this.queue.chosen.value;
  }

  get canApprove() {
    return may("operator") && Boolean(this.item?.canSubmit) && !this.#pausing.value;
  }

  /** The templates, worded for the chosen item's author. */
  get savedReplies() {
    const name = this.item?.reply.mention.authorUsername;
    return Object.entries(this.team.value?.savedReplies ?? {}).map(([tone, text]) => ({
      tone,
      text: text.replaceAll("{author}", name ? `@${name}` : "there"),
    }));
  }

  /** @param {number} by */
  step(by) {
    this.queue.step(by);
    this.#follow();
  }

  /** @param {number} index */
  useSaved(index) {
    const { item, savedReplies } = this;
    const saved = savedReplies[index]?.text;
    if (!item?.isEditable || !saved) return;
    const typed = item.isDirty && !savedReplies.some(({ text }) => text === item.text);
    item.text = typed ? `${item.text.trimEnd()} ${saved}`.trimStart() : saved;
  }

  /** @param {"reject" | "note" | null} form */
  ask(form) {
    const { item } = this;
    if (!item || (form === "reject" && !item.canReject) || !may("agent")) return;
    item.asking.value = form;
    focus(form ? "#note" : ".composer");
  }

  save = async () => {
    const { item } = this;
    if (item?.canSubmit && (await item.act("PUT", "draft", { text: item.text })))
      announce("Draft saved.");
  };

  approve = () => this.canApprove && this.decide("approve", { text: this.item?.text }, "Approved.");

  /**
   * Takes a step on the chosen reply, and goes on to the next if that was all it needed.
   * @param {string} action
   * @param {object} body
   * @param {string} done
   */
  async decide(action, body, done) {
    const { item } = this;
    if (!item || !(await item.act("POST", action, body))) return;
    announce(done);
    recount();
    const finished = item.isMoving || ["published", "rejected"].includes(item.reply.state);
    if (item !== this.item) return;
    if (!finished) return focus(".by-hand a, .composer:not(:has(.by-hand a))");
    // The last one stays on the screen, to be seen published.
    if (this.queue.items.value.length > 1) {
      this.queue.takeOut([item.id]);
      this.#pausing.value = true;
      setTimeout(() => (this.#pausing.value = false), PAUSE_MILLIS);
    }
    this.#follow();
  }

  /**
   * Says that the approved text was posted by hand.
   * @param {string | null} url
   */
  markDone = (url) => this.decide("published", { url }, "Marked as published.");

  /**
   * Goes on to the next if the item now belongs in another view, and gives the way back.
   * @param {Item} item
   * @param {Correction} now
   */
  corrected(item, now) {
    const { bucket, tone } = item.reply;
    const moves = now.bucket !== bucket || (now.tone === "spam") !== (tone === "spam");
    const putBack =
      moves && item.canDismiss && !item.isDirty ? this.queue.takeOut([item.id]) : null;
    if (putBack) this.#follow();
    else item.refresh();
    recount();
    // No refresh brings it back if the router's list never saw it leave.
    return () => {
      putBack?.([item.id]);
      this.#follow();
      item.refresh();
      recount();
    };
  }

  /** The selected items if there are any, else the chosen one. */
  dismiss = () => this.#move(this.#targets(this.item?.canDismiss), "dismiss");

  restore = () => this.#move(this.#targets(this.item?.reply.dismissed), "restore");

  dismissAuthor = () => {
    const { item } = this;
    if (!item?.canDismiss) return;
    const listed = this.queue.items.value.filter((each) => sameAuthor(each, item));
    const others = item.conversation.value?.others.map(({ tweetId }) => tweetId) ?? [];
    this.#move([...new Set([item.id, ...listed.map(({ id }) => id), ...others])], "dismiss");
  };

  undo = () => (this.#undos.pop() ?? (() => announce("There is nothing to undo.")))();

  /**
   * @param {string | null} assignee
   * @param {readonly string[]} [ids]
   */
  async assign(assignee, ids = this.#targets(true)) {
    if (!may("operator") || !ids.length) return;
    this.selected.value = new Set();
    this.#follow();
    const outcome = await this.#send("assign", ids, { assignee });
    announce(told(assignee ? `Gave ${assignee}` : "Unassigned", outcome));
    if (this.item && ids.includes(this.item.id)) this.item.offerLatest();
  }

  take = () => this.assign(session.value.token?.name ?? null);

  /** Selects what the filter finds now, so that a later arrival is not swept up unseen. */
  selectAll = () =>
    may("operator") &&
    this.selecting.run(async () => {
      const ids = [];
      let cursor = null;
      do {
        /** @type {{tweetIds: string[], nextCursor: string | null}} */
        const page = await get("inbox/ids", { ...this.queue.filter, cursor, limit: 5000 });
        ids.push(...page.tweetIds);
        cursor = page.nextCursor;
      } while (cursor);
      this.selected.value = new Set(ids);
    });

  /** @param {boolean | undefined} chosenWillDo */
  #targets(chosenWillDo) {
    if (!may("operator") || this.selecting.busy) return [];
    if (this.selected.value.size) return [...this.selected.value];
    return chosenWillDo && this.item ? [this.item.id] : [];
  }

  /**
   * The items go at once, so that the next key need not wait. Any that the router keeps come back.
   * @param {readonly string[]} ids
   * @param {"dismiss" | "restore"} verb
   */
  async #move(ids, verb) {
    if (!ids.length) return;
    this.selected.value = new Set();
    const putBack = this.queue.takeOut(ids);
    this.#follow();
    const sending = this.#send(verb, ids);
    const undo = async () => {
      this.#undos = this.#undos.filter((each) => each !== undo);
      const { changed } = await sending;
      const outcome = await this.#send(verb === "dismiss" ? "restore" : "dismiss", changed);
      putBack(outcome.changed);
      this.#follow();
      announce(told("Brought back", outcome));
    };
    this.#undos.push(undo);
    if (ids.length > AT_ONCE) announce(`Working through ${counted(ids.length, "item")}…`);
    const outcome = await sending;
    const kept = outcome.skipped.filter(({ reason }) => !reason.endsWith("already"));
    putBack(kept.map(({ tweetId }) => tweetId));
    announce(
      told(verb === "dismiss" ? "Dismissed" : "Restored", outcome),
      outcome.changed.length ? undo : undefined,
    );
  }

  /** @type {(verb: string, ids: readonly string[], more?: object) => Promise<Outcome>} */
  #send = async (verb, ids, more) => {
    this.unsent.value++;
    const outcome = await sendAll(`${this.#path}/${verb}`, ids, more);
    if (--this.unsent.value === 0) recount();
    return outcome;
  };

  /** Keeps the chosen row in view, and the keys working. */
  #follow() {
    focus(this.zoomed.value ? ".composer" : ".queue [aria-current=true]");
  }
}
