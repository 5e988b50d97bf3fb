// What is shown while there is nothing else to show, and after an action.
import { html } from "lit-html";
import { redraw } from "../screen.js";

/** @import { Task } from "../task.js" */

let message = "";
let timer = 0;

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
 */
export function announce(text) {
  message = text;
  clearTimeout(timer);
  if (text) timer = setTimeout(() => announce(""), 5000);
  redraw();
}

export const toast = () =>
  html`<div class="toast" role="status">${message && html`<p>${message}</p>`}</div>`;
