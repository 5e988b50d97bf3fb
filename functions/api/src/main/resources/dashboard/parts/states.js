// What is shown while there is nothing else to show, and after an action.
import { html } from "lit-html";
import { Signal } from "../signal.js";

/** @import { Task } from "../task.js" */

/** @type {Signal<{text: string, undo?: () => unknown} | null>} */
const message = new Signal(null);

/** @param {string} what */
export const loading = (what) =>
  html`<p class="state" role="status"><span class="spinner"></span>${what}…</p>`;

/**
 * @param {string} title
 * @param {unknown} advice
 */
export const empty = (title, advice) =>
  html`<div class="state">
    <strong>${title}</strong>
    <p>${advice}</p>
  </div>`;

/**
 * The task's problem, if it has one.
 * @param {Task<unknown>} task
 * @param {() => unknown} [retry]
 */
export const failure = (task, retry) =>
  task.problem &&
  html`<div class="notice bad" role="alert">
    <p>${task.problem.message}</p>
    ${retry && html`<button type="button" @click=${() => retry()}>Try again</button>`}
  </div>`;

/**
 * A task's result, or that it is loading or has failed.
 * @template T
 * @param {Task<T>} task
 * @param {() => unknown} retry
 * @param {(value: T) => unknown} draw
 */
export const settled = (task, retry, draw) =>
  html`${failure(task, retry)}${task.value === undefined ? (task.problem ? null : loading("Loading")) : draw(task.value)}`;

/**
 * Says for a few seconds that something was done.
 * @param {string} text
 * @param {() => unknown} [undo]
 */
export function announce(text, undo) {
  const said = { text, undo };
  message.value = said;
  setTimeout(() => message.value === said && (message.value = null), undo ? 10_000 : 5000);
}

export function toast() {
  const said = message.value;
  const undo = () => {
    message.value = null;
    said?.undo?.();
  };
  return html`<div class="toast" role="status">
    ${said && html`<p>${said.text}${said.undo && html`<button @click=${undo}>Undo</button>`}</p>`}
  </div>`;
}
