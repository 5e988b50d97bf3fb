// Activity's filters, some of which the inbox shares. They live in the address.
import { html } from "lit-html";
import { go, linkWith, param } from "../address.js";
import { routerNow } from "../api.js";
import { valueOf } from "../screen.js";
import { select } from "./controls.js";
import { BUCKETS, exactly, TONES, words } from "./format.js";
import { chip } from "./forms.js";
import { searchBox } from "./searches.js";

/** @import { Choices } from "./controls.js" */

/**
 * What only a link sets, as from a figure of the overview. Each is passed on to the API by its name.
 * @type {Record<string, (value: string) => string>}
 */
const LINKED = {
  type: (types) => types.split(",").map(words).join(" or "),
  since: (time) => `From ${Date.parse(time) ? exactly(time) : time}`,
  until: (time) => `Before ${Date.parse(time) ? exactly(time) : time}`,
  competitor: (name) => `Names ${name}`,
  rule: (name) => `Rule ${name}`,
  phrase: (phrase) => `Says “${phrase}”`,
  q: (phrase) => `Holds “${phrase}”`,
  answered: (answered) => (answered === "true" ? "Answered" : "Not answered"),
};

/** @type {Choices} */
const TIMES = [
  ["", "Any time"],
  ["1h", "Last hour"],
  ["24h", "Last 24 hours"],
  ["168h", "Last 7 days"],
  ["720h", "Last 30 days"],
  ["dates", "Between dates"],
];

/** @type {Choices} */
const TONE_CHOICES = ["", ...TONES].map((tone) => [tone, words(tone) || "Any tone"]);

/** @type {Choices} */
const URGENCIES = [
  ["", "Any urgency"],
  ["true", "Urgent"],
  ["false", "Not urgent"],
];

export const isFiltered = () =>
  ["bucket", "tone", "urgent", "time", "query", ...Object.keys(LINKED)].some(param);

/** The address's filters as the API takes them. Dates are this device's days, both included. */
export function filter() {
  const hours = Number(/^(\d{1,5})h$/.exec(param("time"))?.[1]);
  /** @type {(name: string, time: string) => string | null} */
  const day = (name, time) =>
    param("time") === "dates" && param(name) ? new Date(`${param(name)}T${time}`).toJSON() : null;
  return {
    ...Object.fromEntries(
      ["tone", "urgent", "query", ...Object.keys(LINKED)].map((name) => [name, param(name)]),
    ),
    type: param("bucket") || param("type") || BUCKETS.map(([bucket]) => bucket).join(),
    since: hours
      ? new Date(routerNow() - hours * 3_600_000).toJSON()
      : (day("from", "00:00") ?? param("since")),
    until: day("to", "24:00") ?? param("until"),
    superseded: "false",
  };
}

/** @param {string} name */
export const setter = (name) => (/** @type {string} */ value) => go(linkWith({ [name]: value }));

/** @param {"from" | "to"} name */
const date = (name) =>
  html`<label class="row muted"
    >${words(name)}
    <input
      type="date"
      value=${param(name)}
      @change=${(/** @type {Event} */ event) => setter(name)(valueOf(event))}
  /></label>`;

function linkedFilters() {
  const set = Object.entries(LINKED).filter(
    ([name]) => param(name) && !(name === "type" && param("bucket")),
  );
  return set.length
    ? html`<div class="chips" role="group" aria-label="More filters">
        ${set.map(([name, say]) => chip(say(param(name)), `Clear ${name}`, () => setter(name)("")))}
      </div>`
    : null;
}

export const toneAndUrgency = () =>
  html`${select("Tone", param("tone"), TONE_CHOICES, setter("tone"))}
  ${select("Urgency", param("urgent"), URGENCIES, setter("urgent"))}`;

/** @param {boolean} invalid whether the search was refused */
export const filters = (invalid) =>
  html`<div class="filters">
      ${searchBox(invalid)} ${toneAndUrgency()}
      ${select("Time", param("time"), TIMES, (time) => go(linkWith({ time, since: "", until: "" })))}
      ${param("time") === "dates" ? html`${date("from")}${date("to")}` : null}
    </div>
    ${linkedFilters()}`;
