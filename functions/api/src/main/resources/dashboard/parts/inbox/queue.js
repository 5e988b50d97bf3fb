// The items that one filter finds, in the order in which they are worked.
import { get, reread, routerNow } from "../../api.js";
import { Signal } from "../../signal.js";
import { Task } from "../../task.js";
import { authorOf } from "../post.js";
import { announce } from "../states.js";
import { counts } from "./counts.js";
import { Item } from "./item.js";

const PAGE = 50;

/** With fewer than this below the chosen item, the next page is fetched. */
const AHEAD = 8;

/** @typedef {{replies: Reply[], total: number | null, counts: InboxCounts}} Found */

/**
 * @param {Item | undefined} one
 * @param {Item | undefined} other
 */
export function sameAuthor(one, other) {
  const name = one?.reply.mention.authorUsername?.toLowerCase();
  return Boolean(name) && name === other?.reply.mention.authorUsername?.toLowerCase();
}

/**
 * @param {Reply} one
 * @param {Reply} other
 */
const outranks = (one, other) =>
  one.urgent === other.urgent ? one.score > other.score : one.urgent;

/** Whatever arrives is put below the chosen item, so that nothing moves under a reader. */
export class Queue {
  /** @type {Signal<readonly Item[]>} */
  items = new Signal([]);
  /** @type {Signal<Item | undefined>} */
  chosen = new Signal(undefined);
  /** @type {Signal<number | null>} how many the filter finds, if the router can tell */
  total = new Signal(null);
  /** @type {Task<{nextCursor: string | null}>} */
  paging = new Task();
  /** @type {Task<void>} */
  syncing = new Task();
  /** @type {Set<string>} taken out here, which a page already on its way may still list */
  #takenOut = new Set();
  /** @type {number | undefined} */
  #revision;
  #openedAt = routerNow();

  /**
   * @param {Query} filter
   * @param {AbortSignal} signal
   */
  constructor(filter, signal) {
    this.filter = filter;
    this.signal = signal;
  }

  /** Whether everything has been looked at. Until then, no items does not mean none. */
  get ended() {
    return this.paging.value?.nextCursor === null;
  }

  /** Goes on, through pages that find nothing, until there are more items or no more pages. */
  more = async () => {
    if (this.paging.busy || this.ended) return;
    await this.paging.run(async () => {
      const before = this.items.value.length;
      let cursor = this.paging.value?.nextCursor;
      do {
        const page = await this.#page(get, cursor);
        this.#revision ??= page.counts.revision;
        this.#takeIn(page, false);
        cursor = page.nextCursor;
      } while (cursor && this.items.value.length <= before);
      return { nextCursor: cursor };
    });
  };

  /** Reads what has changed, if the counts say that anything has. */
  sync = async () => {
    const revision = this.#revision;
    if (revision === undefined || revision === counts.value?.revision || this.syncing.busy) return;
    await this.syncing.run(async () => {
      /** @type {Found & {left: string[], complete: boolean}} */
      const changes = await reread("inbox/changes", { ...this.filter, revision }, this.signal);
      if (!this.paging.busy) this.#takenOut.clear();
      if (changes.complete) {
        this.#takeIn(changes, true);
        this.#drop(changes.left);
      } else await this.#readAgain();
      this.#revision = changes.counts.revision;
    });
  };

  /** @param {Item | undefined} item */
  choose(item) {
    const was = this.chosen.value;
    this.chosen.value = item;
    if (was && was !== item) {
      was.leave();
      if (was.hasLeft.value && !was.isDirty) this.#without([was.id]);
    }
    item?.open();
    // While many are on their way out, the next pages would hold little else.
    const isLow = this.items.value.length - this.#position < AHEAD && this.#takenOut.size <= PAGE;
    if (isLow && this.paging.value) this.more();
  }

  /** @param {number} by */
  step(by) {
    this.choose(this.items.value[this.#position + by] ?? this.chosen.value);
  }

  /**
   * Chooses an item that may not be listed, such as another of the author's.
   * @param {Reply} reply
   */
  visit(reply) {
    const item = this.#find(reply.tweetId) ?? new Item(reply);
    if (!this.items.value.includes(item))
      this.items.value = this.items.value.toSpliced(this.#position + 1, 0, item);
    this.choose(item);
  }

  /**
   * Takes items out, and goes on to the next.
   * @param {readonly string[]} ids
   * @returns {(ids: readonly string[]) => void} puts some of them back, and chooses the first
   */
  takeOut(ids) {
    const before = this.items.value;
    const position = this.#position;
    const gone = new Set(ids);
    gone.forEach((id) => this.#takenOut.add(id));
    this.#without(ids);
    const stays = (/** @type {Item} */ item) => !gone.has(item.id);
    this.choose(before.slice(Math.max(0, position)).find(stays) ?? before.findLast(stays));
    return (back) => {
      const wanted = new Set(back);
      wanted.forEach((id) => this.#takenOut.delete(id));
      const items = before.filter(({ id }) => wanted.has(id));
      this.items.value = items
        .filter(({ id }) => !this.#find(id))
        .reduce((all, item) => all.toSpliced(before.indexOf(item), 0, item), this.items.value);
      // A page may have listed it again already.
      if (items[0]) this.choose(this.#find(items[0].id));
    };
  }

  get #position() {
    return this.items.value.findIndex((item) => item === this.chosen.value);
  }

  /** @param {string} id */
  #find(id) {
    return this.items.value.find((item) => item.id === id);
  }

  /** @param {readonly string[]} ids */
  #without(ids) {
    const gone = new Set(ids);
    this.items.value = this.items.value.filter(({ id }) => !gone.has(id));
  }

  /**
   * @param {typeof get} read
   * @param {string | null} [cursor]
   * @returns {Promise<Found & {nextCursor: string | null}>}
   */
  #page(read, cursor) {
    return read("replies", { ...this.filter, cursor, limit: PAGE }, this.signal);
  }

  /** After more changes than the router remembers: the first page, and paging from there. */
  async #readAgain() {
    const page = await this.#page(reread);
    this.#takeIn(page, true);
    const listed = new Set(page.replies.map(({ tweetId }) => tweetId));
    const chosen = this.chosen.value;
    this.#drop(
      this.items.value
        .filter((item) => !listed.has(item.id) && !(page.nextCursor && item === chosen))
        .map(({ id }) => id),
    );
    this.paging.reset();
    this.paging.value = { nextCursor: page.nextCursor };
    if (!page.replies.length) this.more();
  }

  /**
   * Items that the filter no longer takes. One that is being read or written stays, and says so.
   * @param {readonly string[]} ids
   */
  #drop(ids) {
    for (const item of ids.flatMap((id) => this.#find(id) ?? [])) {
      if (item === this.chosen.value || item.isDirty) item.markLeft();
      else this.#without([item.id]);
    }
  }

  /**
   * @param {Found} found
   * @param {boolean} unasked whether they came by themselves, and not as the next page
   */
  #takeIn(found, unasked) {
    this.total.value = found.total;
    counts.value = found.counts;
    // A page may be older than a change that was made here. What comes unasked never is.
    for (const reply of found.replies) {
      const known = this.#find(reply.tweetId);
      if (known && unasked) {
        known.hasLeft.value = false;
        known.offer(reply, known === this.chosen.value);
      } else if (!known && (unasked || !this.#takenOut.has(reply.tweetId)))
        this.#insert(reply, unasked);
    }
    if (!this.chosen.value) this.choose(this.items.value[0]);
  }

  /**
   * @param {Reply} reply
   * @param {boolean} unasked
   */
  #insert(reply, unasked) {
    const all = this.items.value;
    const isNew = unasked && Date.parse(reply.queuedAt) >= this.#openedAt - 1000;
    const item = new Item(reply, isNew);
    const position = this.#position;
    const besideAuthor = all.findLastIndex((each, i) => i >= position && sameAuthor(each, item));
    const byRank = all.findIndex(
      (each, i) => i > position && !sameAuthor(each, all[i - 1]) && outranks(reply, each.reply),
    );
    // An old item that has changed further down comes with its own page.
    if (unasked && !isNew && byRank < 0 && !this.ended && all.length >= PAGE) return;
    const ranked = unasked && byRank >= 0 ? byRank : all.length;
    const jumpsQueue = unasked && reply.urgent;
    this.items.value = all.toSpliced(
      besideAuthor >= 0 && !(jumpsQueue && ranked <= besideAuthor) ? besideAuthor + 1 : ranked,
      0,
      item,
    );
    if (isNew && reply.urgent) announce(`New and urgent: ${authorOf(reply.mention)}`);
  }
}
