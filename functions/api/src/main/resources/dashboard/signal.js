// State that cannot change unseen: all that a page draws from is held in a Signal or a Task.

/** @type {Set<() => void>} */
const watchers = new Set();

/**
 * A value whose every change redraws the screen. Arrays and plain objects are frozen as they go in,
 * so a change in place throws: set a new value. Give a Set or a Map a read-only type.
 * @template T
 */
export class Signal {
  /** @type {T} */
  #value;

  /** @param {T} value */
  constructor(value) {
    this.#value = frozen(value);
  }

  get value() {
    return this.#value;
  }

  set value(value) {
    if (Object.is(value, this.#value)) return;
    this.#value = frozen(value);
    watchers.forEach((watcher) => watcher());
  }
}

/** @param {() => void} watcher told whenever any signal changes */
export const watch = (watcher) => watchers.add(watcher);

/**
 * A copy of a set, with an item put in if it was out and out if it was in.
 * @template T
 * @param {ReadonlySet<T>} set
 * @param {T} item
 * @returns {ReadonlySet<T>}
 */
export function toggled(set, item) {
  const copy = new Set(set);
  if (!copy.delete(item)) copy.add(item);
  return copy;
}

/**
 * @template T
 * @param {T} value
 */
function frozen(value) {
  const isData = Array.isArray(value) || value?.constructor === Object;
  if (isData && !Object.isFrozen(value)) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}
