// Volume, share of voice, noisy rules and what batching saves.
import { html } from "lit-html";
import { go, linkTo, linkWith, param } from "../address.js";
import { stackedBars } from "../parts/chart.js";
import { figure, heading, select, table } from "../parts/controls.js";
import { counting, measure, opens, rangePicker, stillCounting } from "../parts/figures.js";
import { BUCKETS, dollars, number, percent } from "../parts/format.js";
import { empty, settled } from "../parts/states.js";
import { every } from "../screen.js";
import { Task } from "../task.js";

/** @param {Counts} totals */
const sorted = (totals) => Object.values(totals).reduce((sum, count) => sum + count, 0);

/**
 * @param {Statistics} statistics
 * @param {Record<string, string>} [filter]
 */
const within = ({ since, until }, filter) => ({ since, until, ...filter });

const price = () =>
  select(
    "Price of an agent run",
    param("price"),
    [
      ["0.05", "at $0.05 a run"],
      ["", "at $0.10 a run"],
      ["0.20", "at $0.20 a run"],
    ],
    (chosen) => go(linkWith({ price: chosen })),
  );

/** @param {Statistics} statistics */
function figures(statistics) {
  const { totals, urgent, savings } = statistics;
  const noise = `${percent(totals.noise / (sorted(totals) || 1))} were noise`;
  return html`<div class="figures">
    ${figure(
      "Posts sorted",
      opens(within(statistics), number(sorted(totals))),
      opens(within(statistics, { type: "noise" }), noise),
    )}
    ${figure(
      "Brand mentions",
      opens(within(statistics, { type: "brand_mention" }), number(totals.brand_mention)),
      opens(within(statistics, { urgent: "true" }), `${number(urgent)} urgent`),
    )}
    ${figure("Agent runs", number(savings.agentRuns), `${number(savings.runsSaved)} runs avoided`)}
    ${figure(
      "Saved",
      dollars(savings.dollarsSaved),
      savings.matches || !sorted(totals) ? price() : "No destination or agent takes these posts",
    )}
  </div>`;
}

/**
 * @param {Statistics} statistics
 * @param {AbortSignal} signal
 */
const volume = (statistics, signal) =>
  sorted(statistics.totals)
    ? stackedBars(
        {
          label: "Volume",
          steps: statistics.series,
          earlier: 0,
          until: statistics.until,
          hourly: statistics.hourly,
          layers: BUCKETS.map(([key, name]) => ({ key, name, hue: key })),
          by: "type",
          feed: {},
        },
        signal,
      )
    : empty(
        "No posts in this range",
        html`Choose a longer one, or check the sources under
          <a href=${linkTo("operations")}>Operations</a>.`,
      );

/** @param {Statistics} statistics */
const voices = (statistics) =>
  statistics.shareOfVoice.length < 2
    ? empty(
        "No competitors to compare with",
        html`Name them under <a href=${linkTo("rules")}>Rules</a>.`,
      )
    : table(
        "Share of voice",
        ["Name", "Share", "#Posts"],
        statistics.shareOfVoice.map(({ name, own, posts, share }) => [
          own ? html`<strong>${name}</strong>` : name,
          measure(share, own ? "brand_mention" : "competitor", percent(share)),
          opens(
            own
              ? within(statistics, { type: "brand_mention" })
              : within(statistics, {
                  type: "brand_mention,lead_signal,competitor",
                  competitor: name,
                }),
            number(posts),
          ),
        ]),
      );

/** @param {Statistics} statistics */
const noisy = (statistics) =>
  statistics.noisiestRules.length
    ? table(
        "Noisiest rules",
        ["Rule", "Noise", "#Posts"],
        statistics.noisiestRules.map(({ rule, matches, noise }) => {
          // The feed cannot find a name that was cut short, or that stands for many.
          /** @type {(type: string, content: string) => unknown} */
          const link = (type, content) =>
            /^\(others\)$|…$/.test(rule)
              ? content
              : opens(within(statistics, { rule, type }), content);
          return [
            rule === "none" ? html`<span class="muted">No rule matched</span>` : rule,
            measure(noise / matches, "noise", link("noise", percent(noise / matches))),
            link("", number(matches)),
          ];
        }),
      )
    : empty("No rule has matched", "Choose a longer range.");

/** @type {Page} */
export function overview(signal) {
  /** @type {Task<Statistics>} */
  const statistics = new Task();
  const load = counting(statistics, signal, "statistics", { pricePerRun: param("price") });
  every(60_000, signal, load);

  return () =>
    html`${heading("Overview", "What came in, and what sorting it saved.", rangePicker("24h"))}
    ${settled(
      statistics,
      load,
      (value) =>
        html`${stillCounting(value)} ${figures(value)}
          <section class="card">
            <h2>Volume by bucket <small>${value.hourly ? "per hour" : "per UTC day"}</small></h2>
            ${volume(value, signal)}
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
