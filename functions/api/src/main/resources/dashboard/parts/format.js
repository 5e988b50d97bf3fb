import { html } from "lit-html";
import { routerNow } from "../api.js";
import { Signal } from "../signal.js";

/** @type {[Bucket, string][]} */
export const BUCKETS = [
  ["brand_mention", "Mention"],
  ["lead_signal", "Lead"],
  ["competitor", "Competitor"],
  ["noise", "Noise"],
];

export const TONES = ["complaint", "question", "praise", "spam", "other"];

/** @type {[Intl.RelativeTimeFormatUnit, number][]} */
const UNITS = [
  ["year", 365 * 86_400_000],
  ["day", 86_400_000],
  ["hour", 3_600_000],
  ["minute", 60_000],
];
const RELATIVE = new Intl.RelativeTimeFormat("en", { style: "short" });

/** Time is state too: each tick brings every "5 min. ago" up to date. */
const ticks = new Signal(0);
setInterval(() => ticks.value++, 30_000);

/** @param {number} value */
export const number = (value) => value.toLocaleString("en");

/** @param {number} value */
export const compact = (value) => value.toLocaleString("en", { notation: "compact" });

/** @param {number} value */
export const dollars = (value) =>
  value.toLocaleString("en", { style: "currency", currency: "USD" });

/** @param {number} share from 0 to 1 */
export const percent = (share) => `${Math.round(share * 100)}%`;

/**
 * @param {number} value
 * @param {string} noun whose plural adds an s
 */
export const counted = (value, noun) => `${number(value)} ${noun}${value === 1 ? "" : "s"}`;

/** @param {string} name such as x_stream_reply_queued */
export function words(name) {
  const plain = name.replace(/^x_stream_/, "").replaceAll("_", " ");
  return plain.charAt(0).toUpperCase() + plain.slice(1);
}

/** @param {string} time */
export const exactly = (time) =>
  new Date(time).toLocaleString("en", { dateStyle: "medium", timeStyle: "medium" });

/** @param {string} time */
export function ago(time) {
  const age = routerNow() - Date.parse(time);
  const unit = UNITS.find(([, millis]) => age >= millis);
  const text = unit ? RELATIVE.format(-Math.floor(age / unit[1]), unit[0]) : "just now";
  return html`<time datetime=${time} title=${exactly(time)}>${text}</time>`;
}

/** @param {string} type a bucket, or a match's event type */
export function bucketTag(type) {
  const [bucket, label] = BUCKETS.find(([name]) => type.endsWith(name)) ?? ["noise", type];
  return html`<span class="tag dot ${bucket}">${label}</span>`;
}

/**
 * A link that leaves the dashboard. Anything but an https address stays text.
 * @param {string} url
 * @param {string} label
 * @param {string} [classes]
 */
export const outside = (url, label, classes = "") =>
  url.startsWith("https://")
    ? html`<a class=${classes} href=${url} target="_blank" rel="noopener noreferrer">${label}</a>`
    : label;
