// Stacked bars of posts over time, and the same numbers as a table. Both open their posts.
import "uplot/dist/uPlot.min.css";
import { html } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import { ref } from "lit-html/directives/ref.js";
import uPlot from "uplot";
import { go } from "../address.js";
import { theme } from "../theme.js";
import { table } from "./controls.js";
import { opens, postsAt } from "./figures.js";
import { number } from "./format.js";

const HEIGHT = 260;

/**
 * @param {Bars} bars
 * @param {number} index
 */
function stepLabel({ steps, hourly }, index) {
  const start = steps[index]?.start;
  return start
    ? new Date(start).toLocaleString(
        "en",
        hourly
          ? { weekday: "short", hour: "2-digit", minute: "2-digit", hourCycle: "h23" }
          : { month: "short", day: "numeric", timeZone: "UTC" },
      )
    : "";
}

/**
 * @param {Bars} bars
 * @param {number} index
 */
const stepFeed = ({ steps, until, feed }, index) => ({
  ...feed,
  since: steps[index]?.start ?? until,
  until: steps[index + 1]?.start ?? until,
});

/**
 * @param {Bars} bars
 * @param {AbortSignal} signal
 */
export const stackedBars = (bars, signal) =>
  html`${guard([bars.steps.at(-1), theme()], () => canvas(bars, signal))}
    <details>
      <summary>Show as a table</summary>
      ${table(
        bars.label,
        ["From", ...bars.layers.map(({ name }) => `#${name}`)],
        bars.steps.map(({ counts }, index) => [
          stepLabel(bars, index),
          ...bars.layers.map(({ key }) =>
            opens({ ...stepFeed(bars, index), [bars.by]: key }, number(counts[key] ?? 0)),
          ),
        ]),
      )}
    </details>`;

/**
 * @param {Bars} bars
 * @param {AbortSignal} signal
 */
function canvas(bars, signal) {
  const gone = new AbortController();
  /** @param {Element} [element] */
  const attach = (element) => {
    if (!(element instanceof HTMLElement)) return gone.abort();
    const until = AbortSignal.any([signal, gone.signal]);
    // It has no width until it is in the document.
    queueMicrotask(() => until.aborted || draw(element, bars, until));
  };
  return html`<div
    class="chart"
    role="img"
    aria-label="${bars.label} over time. The table below has the numbers."
    ${ref(attach)}
  ></div>`;
}

/**
 * A canvas cannot read the style sheet, so each colour is resolved on an element.
 * @param {string} name
 */
function colour(name) {
  const probe = document.body.appendChild(document.createElement("i"));
  probe.style.color = `var(--${name})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

/**
 * Pales the first steps.
 * @param {uPlot} plot
 * @param {number} steps
 */
function pale(plot, steps) {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.globalAlpha = 0.55;
  ctx.fillStyle = colour("card");
  ctx.fillRect(bbox.left, bbox.top, plot.valToPos(steps - 0.5, "x", true) - bbox.left, bbox.height);
  ctx.restore();
}

/**
 * Draws into `element`, and keeps to its width until `signal` aborts.
 * @param {HTMLElement} element
 * @param {Bars} bars
 * @param {AbortSignal} signal
 */
function draw(element, bars, signal) {
  const { steps, earlier } = bars;
  /** @param {number} index */
  const label = (index) => stepLabel(bars, index);
  // Each bar reaches to the sum of its layer and those below, and is painted before them.
  const layers = bars.layers
    .map((layer, i) => ({
      ...layer,
      total: steps.slice(earlier).reduce((sum, { counts }) => sum + (counts[layer.key] ?? 0), 0),
      tops: steps.map(({ counts }) =>
        bars.layers.slice(0, i + 1).reduce((sum, { key }) => sum + (counts[key] ?? 0), 0),
      ),
    }))
    .reverse();
  const axis = {
    stroke: colour("muted"),
    font: `12px ${getComputedStyle(element).fontFamily}`,
    ticks: { show: false },
  };
  const wholes = [1, 10, 100, 1e3, 1e4, 1e5, 1e6].flatMap((size) => [size, 2 * size, 5 * size]);

  const plot = new uPlot(
    {
      width: element.clientWidth,
      height: HEIGHT,
      padding: [10, 14, 0, 0],
      cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
      legend: { markers: { width: 0 } },
      hooks: { draw: [(drawn) => pale(drawn, earlier)] },
      scales: {
        x: { time: false, range: [-0.5, steps.length - 0.5] },
        y: { range: (_plot, _min, max) => [0, Math.max(4, max * 1.08)] },
      },
      axes: [
        {
          ...axis,
          size: 30,
          space: 76,
          incrs: [1, 2, 3, 4, 6, 7, 12, 14, 24, 30, 60, 120, 360],
          grid: { show: false },
          values: (_plot, ticks) => ticks.map(label),
        },
        { ...axis, size: 48, incrs: wholes, grid: { stroke: colour("line"), width: 1 } },
      ],
      series: [
        {
          label: "When",
          value: (_plot, _value, _series, index) => (index === null ? "Whole range" : label(index)),
        },
        ...layers.map(
          ({ key, name, hue, total }) =>
            /** @type {uPlot.Series} */ ({
              label: name,
              width: 0,
              fill: colour(hue),
              points: { show: false },
              paths: uPlot.paths.bars?.({ size: [0.7, 56] }),
              value: (_plot, _top, _series, index) =>
                number(index === null ? total : (steps[index]?.counts[key] ?? 0)),
            }),
        ),
      ],
    },
    [steps.map((_step, i) => i), ...layers.map(({ tops }) => tops)],
    element,
  );
  plot.over.addEventListener("click", ({ offsetX }) =>
    go(postsAt(stepFeed(bars, plot.posToIdx(offsetX)))),
  );

  const resizing = new ResizeObserver(() =>
    plot.setSize({ width: element.clientWidth, height: HEIGHT }),
  );
  resizing.observe(element);
  signal.addEventListener("abort", () => {
    resizing.disconnect();
    plot.destroy();
  });
}
