// The page, the customer and every filter live in the address, so any view can be linked to.
import { Signal } from "./signal.js";

/** @type {() => void} */
let changed = () => {};

/** @type {() => boolean} */
let hasUnsavedWork = () => false;

const shown = new Signal(new URL(location.href));

/** @param {string} name */
export const param = (name) => shown.value.searchParams.get(name) ?? "";

/** Empty at the stack's own address. */
export const pageName = () => shown.value.pathname.split("/").pop() ?? "";

/**
 * The address of a page, for the same customer.
 * @param {string} page
 * @param {Record<string, string>} [params]
 */
export const linkTo = (page, params = {}) =>
  page + queryString({ customer: param("customer"), ...params });

/**
 * The present address with some parameters changed. An empty one is dropped.
 * @param {Record<string, string>} changes
 */
export const linkWith = (changes) =>
  pageName() + queryString({ ...Object.fromEntries(shown.value.searchParams), ...changes });

/** @param {Query} query */
export function queryString(query) {
  const given = Object.entries(query).filter(([, value]) => (value ?? "") !== "");
  return given.length
    ? `?${new URLSearchParams(given.map(([name, value]) => [name, `${value}`]))}`
    : "";
}

/**
 * @param {string} address
 * @param {"pushState" | "replaceState"} [how]
 */
export function go(address, how = "pushState") {
  if (!mayLeave()) return;
  history[how](null, "", address);
  arrive();
}

/**
 * Asks before the page is left while there is unsaved work.
 * @param {() => boolean} isDirty
 */
export function guard(isDirty) {
  hasUnsavedWork = isDirty;
}

/** @param {() => void} listener called whenever the address changes */
export function watchAddress(listener) {
  changed = listener;
  addEventListener("popstate", () => {
    if (location.hash) return;
    if (mayLeave()) arrive();
    else history.pushState(null, "", shown.value);
  });
  addEventListener("beforeunload", (event) => {
    if (hasUnsavedWork()) event.preventDefault();
  });
  addEventListener("click", (event) => {
    const link = event.target instanceof Element && event.target.closest("a");
    const plain = !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);
    if (
      link &&
      plain &&
      link.protocol === location.protocol &&
      link.host === location.host &&
      !link.target
    ) {
      event.preventDefault();
      go(link.href);
    }
  });
}

const mayLeave = () => !hasUnsavedWork() || confirm("Leave without saving your changes?");

function arrive() {
  shown.value = new URL(location.href);
  hasUnsavedWork = () => false;
  changed();
}
