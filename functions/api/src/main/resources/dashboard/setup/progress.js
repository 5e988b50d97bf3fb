// The customer's file as the form sees it. Each change is saved at once, as a version of its own.
import { get, send } from "../api.js";
import { failure } from "../parts/states.js";
import { Signal } from "../signal.js";
import { Task } from "../task.js";

export class Progress {
  /** @type {Task<SetupProgress>} */
  stored = new Task();
  /** @type {Task<unknown>} */
  #saving = new Task();
  /** The part of the page that saved last, where a refusal is shown. */
  #part = new Signal("");

  /** @param {AbortSignal} signal */
  constructor(signal) {
    this.signal = signal;
  }

  load = () => this.stored.run(() => get("setup", {}, this.signal));

  get busy() {
    return this.#saving.busy;
  }

  /**
   * @param {string} part
   * @param {SettingsChange[]} changes
   */
  change = (part, changes) => this.#save(part, "PATCH", "settings", { changes });

  /**
   * @param {string} name
   * @param {string} value
   */
  storeSecret = (name, value) => this.#save(`secret ${name}`, "PUT", `secrets/${name}`, { value });

  /** @param {string} part */
  refusal = (part) => (this.#part.value === part ? failure(this.#saving) : null);

  /**
   * @param {string} part
   * @param {"PATCH" | "PUT"} method
   * @param {string} path
   * @param {object} body
   */
  async #save(part, method, path, body) {
    if (this.busy) return false;
    this.#part.value = part;
    // A list's positions, and where a secret will go, hold only for the version that is shown.
    const version = this.stored.value?.version;
    return this.#saving.run(() => send(method, path, { ...body, version }).finally(this.load));
  }
}

/**
 * The items of one of the file's lists, each with its position there.
 * @template T
 * @param {Listed<T> | undefined} list
 * @returns {[T, number][]}
 */
export const placed = (list) =>
  (list ?? []).flatMap((item, index) => (item ? [/** @type {[T, number]} */ ([item, index])] : []));

/**
 * An id that no source or destination has, since each names a secret.
 * @param {SetupProgress["values"]} values
 * @param {string} wanted
 */
export function freeId({ sources, destinations }, wanted) {
  const taken = new Set([...(sources ?? []), ...(destinations ?? [])].map((each) => each?.id));
  let id = wanted;
  for (let count = 2; taken.has(id); count++) id = `${wanted}-${count}`;
  return id;
}
