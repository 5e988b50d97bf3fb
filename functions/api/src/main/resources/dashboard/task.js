import { Problem } from "./api.js";
import { Signal } from "./signal.js";

/**
 * Work that takes a while, and how it last ended. Of overlapping runs, the latest decides.
 * @template T
 */
export class Task {
  /** @type {Signal<{value?: T, problem?: Problem, busy?: boolean}>} */
  #state = new Signal({});
  #runs = 0;

  /** The last result, which outlives a later failure. */
  get value() {
    return this.#state.value.value;
  }

  set value(value) {
    this.#state.value = { ...this.#state.value, value };
  }

  get problem() {
    return this.#state.value.problem;
  }

  get busy() {
    return this.#state.value.busy ?? false;
  }

  /**
   * @param {() => Promise<T>} work
   * @returns {Promise<boolean>} whether it succeeded and is still the latest
   */
  async run(work) {
    const run = ++this.#runs;
    this.#state.value = { ...this.#state.value, busy: true };
    const [outcome] = await Promise.allSettled([work()]);
    if (run !== this.#runs) return false;
    this.#state.value =
      outcome.status === "fulfilled"
        ? { value: outcome.value }
        : { value: this.value, problem: asProblem(outcome.reason) };
    return !this.problem;
  }

  /** Forgets the result, and any run still under way. */
  reset() {
    this.#runs++;
    this.#state.value = {};
  }
}

/** @param {unknown} reason */
const asProblem = (reason) => (reason instanceof Problem ? reason : new Problem(0, `${reason}`));
