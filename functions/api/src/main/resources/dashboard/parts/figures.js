// What the pages of figures share: the range, loading, and the links that open a figure's posts.
import "../styles/figures.css";
import { html } from "lit-html";
import { go, linkTo, linkWith, param } from "../address.js";
import { get, routerNow } from "../api.js";
import { every } from "../screen.js";
import { tabs } from "./controls.js";

/** @import { Task } from "../task.js" */

const DAY = 86_400_000;

/** @param {number} millis */
const dateOf = (millis) => new Date(millis).toISOString().slice(0, 10);

/** @param {"from" | "to"} end a chosen day, or by default an end of the last two weeks */
function chosen(end) {
  const millis = Date.parse(param(end));
  return Number.isNaN(millis)
    ? dateOf(routerNow() - (end === "from" ? 13 * DAY : 0))
    : dateOf(millis);
}

/**
 * The range in the address, as the API takes it.
 * @returns {Query}
 */
export const rangeQuery = () =>
  param("range") === "dates"
    ? { since: chosen("from"), until: dateOf(Date.parse(chosen("to")) + DAY) }
    : { range: param("range") };

/**
 * @param {"from" | "to"} end
 * @param {string} label
 */
const dayField = (end, label) =>
  html`<input
    type="date"
    aria-label=${label}
    value=${chosen(end)}
    @change=${(/** @type {{target: HTMLInputElement}} */ { target }) =>
      // A year is reported digit by digit as it is typed.
      target.value >= "2006" && go(linkWith({ [end]: target.value }))}
  />`;

/** @param {string} usual the range that the page's route takes when none is given */
export const rangePicker = (usual) =>
  html`${tabs(
    "Range",
    "range",
    /** @type {[string, string][]} */ ([
      ["24h", "24 hours"],
      ["7d", "7 days"],
      ["30d", "30 days"],
      ["90d", "90 days"],
      ["dates", "Dates"],
    ]).map(([range, label]) => [range === usual ? "" : range, label]),
  )}${param("range") === "dates" ? [dayField("from", "First day"), dayField("to", "Last day")] : null}`;

/**
 * Loads a route's figures for the range, and again for as long as they are still being counted.
 * @template {{complete: boolean}} T
 * @param {Task<T>} task
 * @param {AbortSignal} signal
 * @param {string} path
 * @param {Query} [more]
 */
export function counting(task, signal, path, more) {
  const load = () => task.run(() => get(path, { ...rangeQuery(), ...more }, signal));
  load();
  every(1000, signal, async () => task.value?.complete === false && !task.problem && load());
  return load;
}

/** @param {{complete: boolean}} figures */
export const stillCounting = ({ complete }) =>
  complete
    ? null
    : html`<p class="notice" role="status">Still counting. These figures will rise.</p>`;

/**
 * Activity, showing the posts that the feed gives for these parameters.
 * @param {string | Record<string, string>} feed
 */
export const postsAt = (feed) => linkTo("activity", Object.fromEntries(new URLSearchParams(feed)));

/**
 * @param {string | Record<string, string>} feed
 * @param {unknown} content
 */
export const opens = (feed, content) => html`<a class="opens" href=${postsAt(feed)}>${content}</a>`;

/**
 * A bar, and its figure.
 * @param {number} share
 * @param {string} colour
 * @param {unknown} label
 */
export const measure = (share, colour, label) =>
  html`<span class="measure"
    ><span class="bar"
      ><span .style=${`width: ${share * 100}%; background: var(--${colour})`}></span></span
    >${label}</span
  >`;
