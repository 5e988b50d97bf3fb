import { Problem } from "./api.js";
import { redraw } from "./screen.js";

/**
 * Work that takes a while, and how it last ended. Of overlapping runs, the latest decides.
 * @template T
 */
export class Task {
  /** @type {T | undefined} the last result, which outlives a later failure */
  value;
  /** @type {Problem | undefined} */
  problem;
  busy = false;
  #runs = 0;

  /**
   * @param {() => Promise<T>} work
   * @returns {Promise<boolean>} whether it succeeded and is still the latest
   */
  async run(work) {
    const run = ++this.#runs;
    this.busy = true;
    redraw();
    const [outcome] = await Promise.allSettled([work()]);
    if (run !== this.#runs) return false;
    this.busy = false;
    if (outcome.status === "fulfilled") {
      this.value = outcome.value;
      this.problem = undefined;
    } else {
      this.problem =
        outcome.reason instanceof Problem ? outcome.reason : new Problem(0, `${outcome.reason}`);
    }
    redraw();
    return !this.problem;
  }

  /** Forgets the result, and any run still under way. */
  reset() {
    this.#runs++;
    this.value = this.problem = undefined;
    this.busy = false;
    redraw();
  }
}
