import { get, routerNow } from "../api.js";
import { Signal } from "../signal.js";
import { Task } from "../task.js";

const PAGE = 30;

/** Past this, new posts start the list afresh, so a screen left open for days stays quick. */
const MOST_KEPT = 500;

/** A post is dated before it is stored, so it can appear behind a newer one. */
const OVERLAP_MILLIS = 60_000;

/** The posts that one filter finds: older ones on request, newer ones as they come. */
export class Feed {
  /** @type {Signal<readonly LogEvent[]>} */
  shown = new Signal([]);
  /** @type {Signal<readonly LogEvent[]>} found by polling, and held back while someone is reading */
  waiting = new Signal([]);
  /** @type {Task<void>} */
  paging = new Task();
  /** @type {Task<void>} */
  polling = new Task();
  /** @type {Signal<EventPage | undefined>} the oldest page so far */
  last = new Signal(undefined);
  #pollFrom = routerNow() - OVERLAP_MILLIS;

  /**
   * @param {Query} filter
   * @param {AbortSignal} signal
   */
  constructor(filter, signal) {
    this.filter = filter;
    this.signal = signal;
  }

  /** Whether everything has been looked at. Until then, no posts does not mean none. */
  get ended() {
    return this.last.value?.nextCursor === null;
  }

  /** Goes on, through pages that find nothing, until there is a screenful more or no more. */
  older = () =>
    this.paging.run(async () => {
      const wanted = this.shown.value.length + PAGE;
      do {
        const page = await this.#page({ cursor: this.last.value?.nextCursor });
        this.last.value = page;
        this.shown.value = merged(this.shown.value, page.events);
      } while (!this.ended && this.shown.value.length < wanted);
    });

  /** Looks for new posts, reading only the last minute or so. */
  newer = () =>
    this.polling.run(async () => {
      const started = routerNow();
      const from = Math.max(this.#pollFrom, Date.parse(`${this.filter.since}`) || 0);
      let cursor = null;
      do {
        const page = await this.#page({ since: new Date(from).toISOString(), cursor, limit: 500 });
        const known = new Set(this.shown.value.map(({ id }) => id));
        this.waiting.value = merged(this.waiting.value, page.events).filter(
          ({ id }) => !known.has(id),
        );
        cursor = page.nextCursor;
      } while (cursor);
      this.#pollFrom = started - OVERLAP_MILLIS;
    });

  /**
   * @param {string} id
   * @param {string} type
   * @param {Partial<Match>} details
   */
  amend(id, type, details) {
    this.shown.value = this.shown.value.map((event) =>
      event.id === id ? { ...event, type, details: { ...event.details, ...details } } : event,
    );
  }

  showWaiting = () => {
    const grown = this.waiting.value.length > 0;
    this.shown.value = merged(this.waiting.value, this.shown.value);
    this.waiting.value = [];
    if (grown && this.shown.value.length > MOST_KEPT && !this.paging.busy) {
      this.shown.value = [];
      this.last.value = undefined;
      this.older();
    }
  };

  /**
   * @param {Query} query
   * @returns {Promise<EventPage>}
   */
  #page(query) {
    return get("events", { ...this.filter, limit: PAGE, ...query }, this.signal);
  }
}

/**
 * Newest first. Of a post that is in both, the copy in `more` is kept.
 * @param {readonly LogEvent[]} some
 * @param {readonly LogEvent[]} more
 */
function merged(some, more) {
  const byId = new Map([...some, ...more].map((event) => [event.id, event]));
  return [...byId.values()].sort((a, b) => (a.createdAt + a.id < b.createdAt + b.id ? 1 : -1));
}
