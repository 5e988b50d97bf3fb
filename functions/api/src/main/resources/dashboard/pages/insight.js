// What people say, beside the range before: tones, topics, rivals, reach and replies.
import { html } from "lit-html";
import { linkTo } from "../address.js";
import { stackedBars } from "../parts/chart.js";
import { figure, heading, saveButton, table } from "../parts/controls.js";
import { counting, measure, opens, rangePicker, stillCounting } from "../parts/figures.js";
import { counted, number, percent, words } from "../parts/format.js";
import { empty, settled } from "../parts/states.js";
import { Task } from "../task.js";

/** @param {number | null} value */
const share = (value) => (value === null ? "–" : percent(value));

/** @param {number | null} seconds */
function wait(seconds) {
  if (seconds === null) return "–";
  if (seconds < 60) return `${seconds} s`;
  if (seconds < 6000) return `${Math.round(seconds / 60)} min`;
  return seconds < 172_800
    ? `${(seconds / 3600).toFixed(1)} h`
    : `${(seconds / 86_400).toFixed(1)} days`;
}

/** @param {string} before */
const was = (before) => (before === "–" ? "none before" : `was ${before}`);

/** @param {Figure} posts */
const count = (posts) => opens(posts.feed, number(posts.count));

/** @param {Insight} value */
function about(value) {
  const days = new Intl.DateTimeFormat("en", {
    month: "short",
    day: "numeric",
    ...(value.hourly
      ? { hour: "2-digit", minute: "2-digit", hourCycle: "h23" }
      : { timeZone: "UTC" }),
  });
  /** @param {{since: string, until: string}} range */
  const named = ({ since, until }) =>
    days.formatRange(Date.parse(since), Date.parse(until) - (value.hourly ? 0 : 1));
  return html`<div class="heading">
    <p><strong>${named(value)}</strong> <span class="muted">beside ${named(value.before)}</span></p>
    <div class="row">
      ${value.complete ? saveButton("Report", "report", { since: value.since, until: value.until }) : null}
      ${saveButton("Posts as CSV", "export", {
        format: "plain",
        type: "brand_mention,lead_signal,competitor",
        since: value.since,
        until: value.until,
      })}
    </div>
  </div>`;
}

/** @param {Insight} value */
const figures = ({ mentions, tones, complaintShares: [own], replies }) =>
  html`<div class="figures">
    ${figure("Mentions", count(mentions), was(number(mentions.before)))}
    ${figure("Complaints", opens(own.complaints.feed, share(own.share.value)), was(share(own.share.before)))}
    ${figure("Praise", count(tones.praise), was(number(tones.praise.before)))}
    ${figure("Answered", opens(replies.answered.feed, share(replies.share.value)), was(share(replies.share.before)))}
    ${figure(
      "Median time to reply",
      opens(replies.answered.feed, wait(replies.medianSeconds)),
      was(wait(replies.medianSecondsBefore)),
    )}
  </div>`;

/**
 * @param {Insight} value
 * @param {AbortSignal} signal
 */
const tonesOverTime = (value, signal) =>
  value.mentions.count + value.mentions.before
    ? stackedBars(
        {
          label: "Tone",
          steps: [...value.before.series, ...value.series],
          earlier: value.before.series.length,
          until: value.until,
          hourly: value.hourly,
          layers: Object.keys(value.tones).map((key) => ({
            key,
            name: words(key),
            hue: `tone-${key}`,
          })),
          by: "tone",
          feed: { type: "brand_mention" },
        },
        signal,
      )
    : empty(
        value.complete ? "No mentions in this range" : "None counted yet",
        "Choose a longer one.",
      );

/**
 * @param {string} title
 * @param {Phrase[]} list
 * @param {string} colour
 * @param {string} none
 */
function phrases(title, list, colour, none) {
  const most = Math.max(...list.map(({ posts }) => posts.count));
  return html`<section class="card phrases" aria-label=${title}>
    <h2>${title}</h2>
    ${list.length ? null : html`<p class="muted">${none}</p>`}
    ${list.map(
      ({ phrase, posts, examples }, index) =>
        html`<div class="phrase">
          <details ?open=${index === 0}>
            <summary>${phrase}</summary>
            ${examples.map(
              ({ text, authorUsername }) =>
                html`<blockquote>
                  <bdi>${text}</bdi> ${authorUsername && html`<cite>@${authorUsername}</cite>`}
                </blockquote>`,
            )}
          </details>
          ${measure(posts.count / most, colour, count(posts))}
          <small>${was(number(posts.before))}</small>
        </div>`,
    )}
  </section>`;
}

/** @param {Insight} value */
const rivals = ({ complaintShares }) =>
  table(
    "Share of complaints",
    ["Name", "Complaints", "#Before", "#Posts"],
    complaintShares.map((each) => [
      each.own ? html`<strong>${each.name}</strong>` : each.name,
      measure(
        each.share.value ?? 0,
        "tone-complaint",
        opens(each.complaints.feed, share(each.share.value)),
      ),
      share(each.share.before),
      count(each.posts),
    ]),
  );

/** @param {Insight} value */
const tagged = ({ tags }) =>
  tags.length
    ? table(
        "Tags",
        ["Tag", "#Posts", "#Before", "#Complaints"],
        tags.map(({ name, posts, complaints }) => [
          name,
          count(posts),
          number(posts.before),
          count(complaints),
        ]),
      )
    : html`<p class="muted">
        To count a topic of your own, past posts too, add a line like
        <code>tags: [{name: Billing, query: refund OR invoice}]</code> under
        <a href=${linkTo("rules")}>Rules</a>.
      </p>`;

/** @param {Insight} value */
const reach = ({ authors }) =>
  authors.length
    ? table(
        "Most reach",
        ["Author", "#Followers", "#Wrote"],
        authors.map(({ username, followers, posts, feed }) => [
          `@${username}`,
          number(followers),
          opens(feed, counted(posts, "mention")),
        ]),
      )
    : html`<p class="muted">No mention in this range came with a follower count.</p>`;

/** @type {Page} */
export function insight(signal) {
  /** @type {Task<Insight>} */
  const task = new Task();
  const load = counting(task, signal, "insight");

  return () =>
    html`${heading("Insight", "What people say, and what has changed.", rangePicker("7d"))}
    ${settled(
      task,
      load,
      (value) =>
        html`${about(value)} ${stillCounting(value)} ${figures(value)}
          <section class="card">
            <h2>
              Tone of mentions
              <small>${value.hourly ? "per hour" : "per UTC day"}; the range before is paler</small>
            </h2>
            ${tonesOverTime(value, signal)}
          </section>
          <div class="topics">
            ${phrases("Rising fastest", value.phrases.rising, "brand_mention", "No phrase has doubled.")}
            ${phrases("Complaints are about", value.phrases.complaints, "tone-complaint", "No phrase is in two complaints.")}
            ${phrases("Praise is about", value.phrases.praise, "tone-praise", "No phrase is in two such posts.")}
          </div>
          <div class="columns">
            <div class="stack">
              <section class="card">
                <h2>Share of complaints <small>among the posts about each</small></h2>
                ${rivals(value)}
              </section>
              <section class="card">
                <h2>Your tags</h2>
                ${tagged(value)}
              </section>
            </div>
            <section class="card">
              <h2>Most reach</h2>
              ${reach(value)}
            </section>
          </div>`,
    )}`;
}
