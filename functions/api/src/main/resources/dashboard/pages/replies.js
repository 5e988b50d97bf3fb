// The inbox: what needs a person, beside the chosen item.
import "../styles/inbox.css";
import { html } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { guard, linkTo, linkWith, param } from "../address.js";
import { get, may, session } from "../api.js";
import { downloads, select } from "../parts/controls.js";
import { setter, toneAndUrgency } from "../parts/filters.js";
import { TONES, number } from "../parts/format.js";
import { composer } from "../parts/inbox/composer.js";
import { counts } from "../parts/inbox/counts.js";
import { Desk } from "../parts/inbox/desk.js";
import { list } from "../parts/inbox/list.js";
import { Queue } from "../parts/inbox/queue.js";
import { searchBox, syntaxError } from "../parts/searches.js";
import { empty, failure, loading } from "../parts/states.js";
import { every, focus, shortcuts } from "../screen.js";
import { toggled } from "../signal.js";

/** @import { Choices } from "../parts/controls.js" */

const FILTERS = ["query", "tone", "urgent", "assignee", "state"];

/** Stands in the address for items that nobody has. No token's name is blank. */
const NOBODY = " ";

/** @type {Record<string, [label: string, whenEmpty: string]>} */
const VIEWS = {
  waiting: ["Mentions", "Nothing needs a reply"],
  leads: ["Leads", "No leads wait"],
  sending: ["Sending", "Nothing is being sent"],
  published: ["Published", "Nothing was published yet"],
  dismissed: ["Dismissed", "Nothing was dismissed"],
  rejected: ["Rejected", "Nothing was rejected"],
  spam: ["Spam", "No spam"],
};

/** @type {[keys: string[], does: string][]} */
const KEYS = [
  [["J", "K"], "next, previous"],
  [["D"], "dismiss"],
  [["U"], "undo"],
  [["E"], "edit"],
  [["Ctrl", "Enter"], "approve"],
  [["M"], "mark done"],
  [["X"], "select"],
  [["*"], "select all"],
  [["A"], "take"],
  [["N"], "note"],
  [["R"], "reject"],
  [["/"], "search"],
];

/** The address's view. One that names only a state, as bookmarks may, opens where that stands. */
const view = () =>
  [param("view"), param("state")].find((name) => Object.hasOwn(VIEWS, name)) ?? "waiting";

const filter = () => ({
  view: view(),
  query: param("query"),
  tone: param("tone"),
  urgent: param("urgent"),
  state: Object.hasOwn(VIEWS, param("state")) ? null : param("state"),
  ...(param("assignee") === NOBODY ? { unassigned: "true" } : { assignee: param("assignee") }),
});

function views() {
  /** @type {Partial<Record<string, number>>} */
  const shown = { ...counts.value, dismissed: 0 };
  return html`<nav class="tabs" aria-label="View">
    ${Object.entries(VIEWS).map(
      ([name, [label]]) =>
        html`<a
          href=${linkWith({ view: name === "waiting" ? "" : name, state: "" })}
          aria-current=${name === view()}
          >${label}${shown[name] ? html` <span class="count">${number(shown[name])}</span>` : null}</a
        >`,
    )}
  </nav>`;
}

/** @param {Desk} desk */
function filters(desk) {
  const me = session.value.token?.name;
  const people = new Set([...(desk.team.value?.people ?? []), param("assignee").trim()]);
  /** @type {Choices} */
  const named = [...people]
    .filter(Boolean)
    .map((name) => [name, name === me ? `${name} (me)` : name]);
  return html`<div class="filters">
    ${searchBox(Boolean(desk.queue.paging.problem?.column), "main")} ${toneAndUrgency()}
    ${select("Assignee", param("assignee"), [["", "Anyone"], [NOBODY, "Unassigned"], ...named], setter("assignee"))}
  </div>`;
}

/** @param {Queue} queue */
const trouble = ({ paging, more, syncing, sync }) =>
  paging.problem?.column
    ? syntaxError(paging.problem)
    : (failure(paging, more) ?? failure(syncing, sync));

function nothing() {
  const { view: name, state } = filter();
  if (FILTERS.some((each) => (each === "state" ? state : param(each))))
    return empty(
      "Nothing here matches",
      html`<a href=${linkTo("replies", { view: param("view") })}>Clear the filters</a> to see the
        rest.`,
    );
  return empty(
    VIEWS[name]?.[1] ?? "",
    name === "waiting"
      ? "An urgent mention shows here within seconds, and the others with the next drain."
      : "This page keeps itself up to date.",
  );
}

/** @param {Desk} desk */
function body(desk) {
  const { queue, item } = desk;
  if (!item) {
    if (queue.paging.problem) return null;
    return html`<div class="card">${queue.ended ? nothing() : loading("Reading the queue")}</div>`;
  }
  return html`<div class="desk ${desk.zoomed.value ? "zoomed" : ""}">
      ${list(desk)} ${keyed(item, composer(desk, item))}
    </div>
    <p class="keys muted">
      ${(may("operator") ? KEYS : KEYS.slice(0, 1)).map(([keys, does]) => html`<span>${keys.map((key) => html`<kbd>${key}</kbd>`)} ${does}</span>`)}
    </p>`;
}

/**
 * @param {Desk} desk
 * @param {AbortSignal} signal
 */
function bindKeys(desk, signal) {
  const pick = () => {
    if (desk.item && may("operator"))
      desk.selected.value = toggled(desk.selected.value, desk.item.id);
  };
  shortcuts(signal, {
    j: () => desk.step(1),
    k: () => desk.step(-1),
    d: desk.dismiss,
    D: desk.dismissAuthor,
    u: desk.undo,
    e: () => focus("#reply"),
    m: () =>
      may("operator") &&
      desk.item?.reply.state === "approved" &&
      desk.item.reply.link &&
      desk.markDone(null),
    x: pick,
    "*": desk.selectAll,
    Escape: () => (desk.selected.value = new Set()),
    a: desk.take,
    n: () => desk.ask("note"),
    r: () => desk.ask("reject"),
    "/": () => focus("[name=query]"),
    ...Object.fromEntries(TONES.map((_, i) => [i + 1, () => desk.useSaved(i)])),
  });
  addEventListener(
    "keydown",
    (event) => {
      const inForm = event.target instanceof Element && event.target.closest("form");
      if (inForm || event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      if (!event.repeat) desk.approve();
    },
    { signal },
  );
}

/** @type {Page} */
export function replies(signal) {
  const queue = new Queue(filter(), signal);
  const desk = new Desk(queue);
  const readTeam = () => desk.team.run(() => get("inbox/team", {}, signal));
  queue.more();
  readTeam();
  bindKeys(desk, signal);
  guard(() => desk.unsent.value > 0 || queue.items.value.some((item) => item.isDirty));
  every(500, signal, async () => queue.syncing.problem || queue.sync());
  every(2000, signal, async () => {
    if (desk.item?.isMoving) await desk.item.refresh();
    if (desk.unsent.value) return;
    if (queue.syncing.problem) await queue.sync();
    // The first reading of a long queue answers 503 until it is done.
    const status = queue.paging.problem?.status;
    if (!desk.item && (status === undefined || status === 503)) await queue.more();
  });

  return () =>
    html`<div class="inbox">
      <div class="heading">
        <div class="row">
          <h1>Inbox</h1>
          ${counts.value?.urgent ? html`<a class="tag bad" href=${linkTo("replies", { urgent: "true" })}>${number(counts.value.urgent)} urgent</a>` : null}
          ${view() === "published" ? downloads("provenance", {}) : null}
        </div>
        ${views()}
      </div>
      ${filters(desk)} ${trouble(queue) ?? failure(desk.team, readTeam)} ${body(desk)}
    </div>`;
}
