// Stacked bars of matches by bucket.
import "uplot/dist/uPlot.min.css";
import uPlot from "uplot";
import { BUCKETS, number } from "./format.js";

const HEIGHT = 260;

/**
 * @param {Statistics} statistics
 * @param {number} millis the start of one of its steps
 */
export const stepLabel = ({ range }, millis) =>
  new Date(millis).toLocaleString(
    "en",
    range === "24h"
      ? { hour: "2-digit", minute: "2-digit", hourCycle: "h23" }
      : { month: "short", day: "numeric", timeZone: "UTC" },
  );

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
 * Draws into `element`, and keeps to its width until `signal` aborts.
 * @param {HTMLElement} element
 * @param {Statistics} statistics
 * @param {AbortSignal} signal
 */
export function drawChart(element, statistics, signal) {
  const steps = statistics.series;
  /** @param {number} index */
  const label = (index) =>
    steps[index] ? stepLabel(statistics, Date.parse(steps[index].start)) : "";
  // Each bar reaches to the sum of its bucket and those below, and is painted before them.
  const layers = BUCKETS.map(([bucket, name], i) => ({
    bucket,
    name,
    tops: steps.map(({ counts }) =>
      BUCKETS.slice(0, i + 1).reduce((sum, [below]) => sum + counts[below], 0),
    ),
  })).reverse();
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
      scales: {
        x: { time: false, range: [-0.5, steps.length - 0.5] },
        y: { range: (_plot, _min, max) => [0, Math.max(4, max * 1.08)] },
      },
      axes: [
        {
          ...axis,
          size: 30,
          space: 64,
          incrs: [1, 2, 3, 4, 6, 7, 14, 30],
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
          ({ bucket, name }) =>
            /** @type {uPlot.Series} */ ({
              label: name,
              width: 0,
              fill: colour(bucket),
              points: { show: false },
              paths: uPlot.paths.bars?.({ size: [0.7, 56] }),
              value: (_plot, _top, _series, index) =>
                index === null
                  ? number(statistics.totals[bucket])
                  : number(steps[index]?.counts[bucket] ?? 0),
            }),
        ),
      ],
    },
    [steps.map((_step, i) => i), ...layers.map(({ tops }) => tops)],
    element,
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
