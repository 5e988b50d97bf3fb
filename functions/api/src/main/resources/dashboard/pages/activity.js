// The live feed, with its filters and search.
import "../styles/setup.css";
import { html } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import { linkTo, param } from "../address.js";
import { may, send } from "../api.js";
import { downloads, heading, tabs } from "../parts/controls.js";
import { correction } from "../parts/correction.js";
import { Feed } from "../parts/feed.js";
import { filter, filters, isFiltered } from "../parts/filters.js";
import { ago, counted, exactly, outside } from "../parts/format.js";
import { History } from "../parts/history.js";
import { post, writtenAt } from "../parts/post.js";
import { savedSearches, syntaxError } from "../parts/searches.js";
import { announce, empty, failure, loading } from "../parts/states.js";
import { every, focus, shortcuts } from "../screen.js";
import { Signal } from "../signal.js";
import { Task } from "../task.js";

/** @import { Correction } from "../parts/correction.js" */

const POLL_MILLIS = 4000;

/** A post that arrived this long after it was written shows both times. */
const LATE_MILLIS = 3_600_000;

const nothing = () =>
  isFiltered()
    ? empty(
        "No posts match",
        html`Everything was searched${param("query") ? ", by whole words" : ""}.
          <a href=${linkTo("activity")}>Clear the filters</a> to see all posts.`,
      )
    : empty(
        "No posts yet",
        html`They appear here as they arrive. <a href=${linkTo("setup")}>Set-up</a> says what is
          missing, and <a href=${linkTo("operations")}>Operations</a> lists refused deliveries.`,
      );

/** @type {Page} */
export function activity(signal) {
  const feed = new Feed(filter(), signal);
  const searches = savedSearches(signal);
  /** @type {Signal<Record<string, History | undefined>>} */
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
  shortcuts(signal, { "/": () => focus("[name=query]") });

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

  /**
   * A corrected post stays where it is, even if the filters would no longer find it.
   * @param {LogEvent} event
   */
  function correcting({ id, type, details }) {
    /** @param {Correction} now */
    function show({ bucket, tone, score, urgent }) {
      feed.amend(id, `x_stream_${bucket}`, { tone, score, urgent });
      histories.value[details.tweetId]?.load();
      return show;
    }
    return correction(type, details, show);
  }

  /** @param {LogEvent} event */
  function card(event) {
    const { type, details, createdAt } = event;
    const { tweetId, authorUsername: author } = details;
    const written = writtenAt(details, createdAt);
    const steps = histories.value[tweetId];
    const toggle = () =>
      (histories.value = {
        ...histories.value,
        [tweetId]: steps ? undefined : new History(tweetId),
      });
    return html`<article class="post">
      ${post(
        type,
        details,
        written,
        html`<div class="actions">
          ${Date.parse(createdAt) - Date.parse(written) > LATE_MILLIS ? html`<span>Arrived ${ago(createdAt)}</span>` : null}
          <button class="link" aria-expanded=${Boolean(steps)} @click=${toggle}>History</button>
          ${author && may("operator") ? html`<button class="link" ?disabled=${muted.value.has(author)} @click=${() => mute(author)}>${muted.value.has(author) ? "Muted" : "Mute"}</button>` : null}
          ${outside(details.url, "Open on X")}
        </div>`,
      )}
      ${correcting(event)} ${steps?.view()}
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
    if (feed.paging.problem?.column) return syntaxError(feed.paging.problem);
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
      ${filters(Boolean(feed.paging.problem?.column))}
      ${searches(Boolean(param("query") && feed.last.value))}
      <div class="fresh" role="status">
        ${feed.waiting.value.length ? html`<button class="primary" @click=${showWaiting}>Show ${counted(feed.waiting.value.length, "new post")}</button>` : null}
      </div>
      <section class="card list" aria-label="Posts">
        ${repeat(feed.shown.value, ({ id }) => id, card)} ${end()}
      </section>`;
}
