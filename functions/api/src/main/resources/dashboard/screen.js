// Drawing and timing. The screen is drawn again whenever a signal changes.
import { render } from "lit-html";
import { Signal, watch } from "./signal.js";

/** @type {Signal<{selector: string} | null>} */
const focusing = new Signal(null);

/**
 * Draws the whole screen, and keeps it drawn. Changes made together are drawn once.
 * @param {() => unknown} view
 */
export function show(view) {
  let pending = false;
  let focused = focusing.value;
  function draw() {
    pending = false;
    render(view(), document.body);
    if (focusing.value && focusing.value !== focused) {
      focused = focusing.value;
      /** @type {HTMLElement | null} */ (document.querySelector(focused.selector))?.focus();
    }
  }
  watch(() => {
    if (!pending) queueMicrotask(draw);
    pending = true;
  });
  draw();
}

/**
 * Moves the focus once the next drawing is done.
 * @param {string} selector
 */
export function focus(selector) {
  focusing.value = { selector };
}

/**
 * Repeats work, usually only while the tab is in view, and never two at once.
 * @param {number} millis
 * @param {AbortSignal} signal ends it
 * @param {() => Promise<unknown>} work
 * @param {{whileHidden?: boolean}} [how]
 */
export function every(millis, signal, work, how = {}) {
  setTimeout(async () => {
    if (signal.aborted) return;
    if (how.whileHidden || !document.hidden) await work();
    every(millis, signal, work, how);
  }, millis);
}

/**
 * Gives a function that does the work once calls to it have paused.
 * @param {number} millis
 * @param {() => unknown} work
 */
export function debounced(millis, work) {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(work, millis);
  };
}

/**
 * Binds single keys, except while typing or with a modifier held.
 * @param {AbortSignal} signal
 * @param {Record<string, () => unknown>} actions
 */
export function shortcuts(signal, actions) {
  addEventListener(
    "keydown",
    (event) => {
      const typing =
        event.target instanceof Element &&
        event.target.matches("input:not([type=checkbox]), textarea, select");
      const action = actions[event.key];
      if (!action || typing || event.repeat || event.ctrlKey || event.metaKey || event.altKey)
        return;
      event.preventDefault();
      action();
    },
    { signal },
  );
}

/** @param {Event} event of a form field */
export const valueOf = (event) => /** @type {HTMLInputElement} */ (event.target).value;

/**
 * Keeps a form from loading a page, and gives a reader of its fields.
 * @param {SubmitEvent} event
 */
export function submitted(event) {
  event.preventDefault();
  const fields = new FormData(/** @type {HTMLFormElement} */ (event.target));
  return (/** @type {string} */ name) => `${fields.get(name)}`;
}
