// Volume, share of voice, noisy rules and what batching saves.
import { html } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import { ref } from "lit-html/directives/ref.js";
import { go, linkTo, linkWith, param } from "../address.js";
import { get } from "../api.js";
import { drawChart, stepLabel } from "../parts/chart.js";
import { figure, heading, select, table, tabs } from "../parts/controls.js";
import { BUCKETS, counted, dollars, number, percent } from "../parts/format.js";
import { empty, settled } from "../parts/states.js";
import { every } from "../screen.js";
import { Task } from "../task.js";
import { theme } from "../theme.js";

/** @param {Counts} totals */
const sorted = (totals) => Object.values(totals).reduce((sum, count) => sum + count, 0);

/** @param {Statistics} statistics */
const figures = ({ totals, urgent, savings }) =>
  html`<div class="figures">
    ${figure("Posts sorted", number(sorted(totals)), `${percent(totals.noise / (sorted(totals) || 1))} were noise`)}
    ${figure("Brand mentions", number(totals.brand_mention), `${number(urgent)} urgent`)}
    ${figure("Agent runs", number(savings.agentRuns), `${number(savings.runsSaved)} runs avoided`)}
    ${figure(
      "Saved",
      dollars(savings.dollarsSaved),
      select(
        "Price of an agent run",
        param("price"),
        [
          ["0.05", "at $0.05 a run"],
          ["", "at $0.10 a run"],
          ["0.20", "at $0.20 a run"],
        ],
        (price) => go(linkWith({ price })),
      ),
    )}
  </div>`;

/**
 * @param {number} share
 * @param {string} colour
 */
const bar = (share, colour) =>
  html`<span class="bar ${colour}"><span .style=${`width: ${share * 100}%`}></span></span>`;

/** @param {Statistics} statistics */
const voices = ({ shareOfVoice }) =>
  shareOfVoice.length < 2
    ? empty(
        "No competitors to compare with",
        html`Name them under <a href=${linkTo("rules")}>Rules</a>.`,
      )
    : table(
        "Share of voice",
        ["Name", "Share", "#Posts"],
        shareOfVoice.map(({ name, own, posts, share }) => [
          own ? html`<strong>${name}</strong>` : name,
          html`<span class="measure"
            >${bar(share, own ? "brand_mention" : "competitor")}${percent(share)}</span
          >`,
          number(posts),
        ]),
      );

/** @param {Statistics} statistics */
const noisy = ({ noisiestRules }) =>
  noisiestRules.length
    ? table(
        "Noisiest rules",
        ["Rule", "Noise", "#Posts"],
        noisiestRules.map(({ rule, matches, noise }) => [
          rule === "none" ? html`<span class="muted">No rule matched</span>` : rule,
          html`<span class="measure"
            >${bar(noise / matches, "noise")}${percent(noise / matches)}</span
          >`,
          number(matches),
        ]),
      )
    : empty("No rule has matched", "Choose a longer range.");

/** @param {Statistics} statistics */
const volumeTable = (statistics) =>
  html`<details>
    <summary>Show as a table</summary>
    ${table(
      "Volume",
      ["From", ...BUCKETS.map(([, name]) => `#${name}`)],
      statistics.series.map(({ start, counts }) => [
        stepLabel(statistics, Date.parse(start)),
        ...BUCKETS.map(([bucket]) => number(counts[bucket])),
      ]),
    )}
  </details>`;

/** @type {Page} */
export function overview(signal) {
  /** @type {Task<Statistics>} */
  const statistics = new Task();
  const load = () =>
    statistics.run(() =>
      get("statistics", { range: param("range"), pricePerRun: param("price") }, signal),
    );
  load();
  every(3000, signal, async () => statistics.value?.complete === false && load());
  every(60_000, signal, load);

  /** @param {Statistics} value */
  function chart(value) {
    const gone = new AbortController();
    /** @param {Element} [element] */
    const attach = (element) => {
      if (!(element instanceof HTMLElement)) return gone.abort();
      const until = AbortSignal.any([signal, gone.signal]);
      // It has no width until it is in the document.
      queueMicrotask(() => until.aborted || drawChart(element, value, until));
    };
    return html`<div
      class="chart"
      role="img"
      aria-label="${counted(sorted(value.totals), "post")} by bucket over time. The table below has the numbers."
      ${ref(attach)}
    ></div>`;
  }

  return () =>
    html` ${heading(
      "Overview",
      "What came in, and what sorting it saved.",
      tabs("Range", "range", [
        ["", "24 hours"],
        ["7d", "7 days"],
        ["30d", "30 days"],
        ["90d", "90 days"],
      ]),
    )}
    ${settled(
      statistics,
      load,
      (value) =>
        html` ${value.complete ? null : html`<p class="notice" role="status">Still counting. These figures will rise.</p>`}
          ${figures(value)}
          <section class="card">
            <h2>
              Volume by bucket <small>${value.range === "24h" ? "per hour" : "per UTC day"}</small>
            </h2>
            ${
              sorted(value.totals)
                ? html`${guard([value, theme()], () => chart(value))}${volumeTable(value)}`
                : empty(
                    "No posts in this range",
                    html`Choose a longer one, or check the sources under
                      <a href=${linkTo("operations")}>Operations</a>.`,
                  )
            }
          </section>
          <div class="columns">
            <section class="card">
              <h2>Share of voice <small>noise aside</small></h2>
              ${voices(value)}
            </section>
            <section class="card">
              <h2>Noisiest rules</h2>
              ${noisy(value)}
            </section>
          </div>`,
    )}`;
}
