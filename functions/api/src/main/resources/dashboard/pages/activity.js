// The live feed, with its filters and search.
import { html } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { repeat } from "lit-html/directives/repeat.js";
import { go, linkTo, linkWith, param } from "../address.js";
import { customer, get, may, routerNow, send } from "../api.js";
import { downloads, heading, select, tabs } from "../parts/controls.js";
import { Feed } from "../parts/feed.js";
import { BUCKETS, counted, exactly, outside, words } from "../parts/format.js";
import { history } from "../parts/history.js";
import { icon } from "../parts/icons.js";
import { post } from "../parts/post.js";
import { announce, empty, failure, loading, settled } from "../parts/states.js";
import { every, focus, shortcuts, submitted, valueOf } from "../screen.js";
import { Signal } from "../signal.js";
import { Task } from "../task.js";

/** @import { Choices } from "../parts/controls.js" */

const POLL_MILLIS = 4000;
const FILTERS = ["bucket", "tone", "urgent", "time", "q"];

/** @type {Choices} */
const TONES = [
  ["", "Any tone"],
  ...["complaint", "question", "praise", "spam", "other"].map(
    (tone) => /** @type {[string, string]} */ ([tone, words(tone)]),
  ),
];

/** @type {Choices} */
const TIMES = [
  ["", "Any time"],
  ["1h", "Last hour"],
  ["24h", "Last 24 hours"],
  ["168h", "Last 7 days"],
  ["720h", "Last 30 days"],
  ["dates", "Between dates"],
];

/** The address's filters as the API takes them. Dates are this device's days, both included. */
function filter() {
  const hours = Number(/^(\d{1,5})h$/.exec(param("time"))?.[1]);
  /** @type {(name: string, time: string) => string | null} */
  const day = (name, time) =>
    param("time") === "dates" && param(name) ? new Date(`${param(name)}T${time}`).toJSON() : null;
  return {
    type: param("bucket") || BUCKETS.map(([bucket]) => bucket).join(),
    tone: param("tone"),
    urgent: param("urgent"),
    q: param("q"),
    since: hours ? new Date(routerNow() - hours * 3_600_000).toJSON() : day("from", "00:00"),
    until: day("to", "24:00"),
  };
}

/** @param {SubmitEvent} event */
function search(event) {
  go(linkWith({ q: submitted(event)("q").trim() }));
  focus("[name=q]");
}

/** @param {string} name */
const setter = (name) => (/** @type {string} */ value) => go(linkWith({ [name]: value }));

/** @param {"from" | "to"} name */
const date = (name) =>
  html`<label class="row muted"
    >${words(name)}
    <input
      type="date"
      value=${param(name)}
      @change=${(/** @type {Event} */ event) => setter(name)(valueOf(event))}
  /></label>`;

const filters = () =>
  html`<div class="filters">
    <form role="search" @submit=${search}>
      ${icon("search")}
      ${keyed(param("q"), html`<input type="search" name="q" aria-label="Search" placeholder="Search text, @author or id" maxlength="500" value=${param("q")} />`)}
    </form>
    ${select("Tone", param("tone"), TONES, setter("tone"))}
    ${select(
      "Urgency",
      param("urgent"),
      [
        ["", "Any urgency"],
        ["true", "Urgent"],
        ["false", "Not urgent"],
      ],
      setter("urgent"),
    )}
    ${select("Time", param("time"), TIMES, setter("time"))}
    ${param("time") === "dates" ? html`${date("from")}${date("to")}` : null}
  </div>`;

const nothing = () =>
  FILTERS.some(param)
    ? empty(
        "No posts match",
        html`Everything was searched. <a href=${linkTo("activity")}>Clear the filters</a> to see all
          posts.`,
      )
    : empty(
        "No posts yet",
        html`They appear here as they arrive. Try <code>xsr send ${customer()} --text '…'</code>, or
          look for refused deliveries under <a href=${linkTo("operations")}>Operations</a>.`,
      );

/** @type {Page} */
export function activity(signal) {
  const feed = new Feed(filter(), signal);
  /** @type {Signal<Record<string, Task<{events: LogEvent<Record<string, unknown>>[]}> | undefined>>} */
  const histories = new Signal({});
  /** @type {Signal<ReadonlySet<string>>} */
  const muted = new Signal(new Set());

  feed.older();
  every(POLL_MILLIS, signal, async () => {
    if (!feed.last.value) return;
    await feed.newer();
    // Posts must not move under someone who is reading or about to click.
    if (scrollY < 80 && !document.querySelector(".post:hover, .post:focus-within"))
      feed.showWaiting();
  });
  shortcuts(signal, { "/": () => focus("[name=q]") });

  /** @param {string} tweetId */
  function loadHistory(tweetId) {
    const task = new Task();
    histories.value = { ...histories.value, [tweetId]: task };
    task.run(() => get(`tweets/${tweetId}`));
  }

  /** @param {string} author */
  async function mute(author) {
    if (
      !confirm(
        `Mute @${author}? Their posts will be noise from now on. You can undo this under Rules.`,
      )
    )
      return;
    const muting = new Task();
    if (await muting.run(() => send("POST", "mutes", { author })))
      muted.value = new Set([...muted.value, author]);
    announce(muting.problem?.message ?? `@${author} is muted.`);
  }

  /** @param {LogEvent} event */
  function card({ type, details, createdAt }) {
    const { tweetId, authorUsername: author } = details;
    const steps = histories.value[tweetId];
    const toggle = () =>
      steps
        ? (histories.value = { ...histories.value, [tweetId]: undefined })
        : loadHistory(tweetId);
    return html`<article class="post">
      ${post(
        type,
        details,
        createdAt,
        html`<div class="actions">
          <button class="link" aria-expanded=${Boolean(steps)} @click=${toggle}>History</button>
          ${author && may("operator") ? html`<button class="link" ?disabled=${muted.value.has(author)} @click=${() => mute(author)}>${muted.value.has(author) ? "Muted" : "Mute"}</button>` : null}
          ${outside(details.url, "Open on X")}
        </div>`,
      )}
      ${
        steps &&
        settled(
          steps,
          () => loadHistory(tweetId),
          ({ events }) => history(events),
        )
      }
    </article>`;
  }

  function end() {
    if (feed.paging.busy) {
      return loading(
        feed.last.value?.searchedTo
          ? `Looking at posts before ${exactly(feed.last.value.searchedTo)}`
          : "Loading posts",
      );
    }
    if (feed.paging.problem) return failure(feed.paging, feed.older);
    if (!feed.ended)
      return html`<p class="more"><button @click=${feed.older}>Show older posts</button></p>`;
    return feed.shown.value.length
      ? html`<p class="more muted">That is all: ${counted(feed.shown.value.length, "post")}.</p>`
      : nothing();
  }

  function showWaiting() {
    feed.showWaiting();
    scrollTo(0, 0);
  }

  return () =>
    html` ${heading(
        "Activity",
        feed.polling.problem
          ? html`<span class="dot down">Not updating. Trying again…</span>`
          : html`<span class="dot up">Live: every post, where it went and why.</span>`,
        downloads("export", feed.filter),
      )}
      ${tabs("Bucket", "bucket", [
        ["", "All"],
        ["brand_mention", "Mentions"],
        ["lead_signal", "Leads"],
        ["competitor", "Competitors"],
        ["noise", "Noise"],
      ])}
      ${filters()}
      <div class="fresh" role="status">
        ${feed.waiting.value.length ? html`<button class="primary" @click=${showWaiting}>Show ${counted(feed.waiting.value.length, "new post")}</button>` : null}
      </div>
      <section class="card list" aria-label="Posts">
        ${repeat(feed.shown.value, ({ id }) => id, card)} ${end()}
      </section>`;
}
