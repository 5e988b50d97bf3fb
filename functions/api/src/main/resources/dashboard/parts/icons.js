import { html } from "lit-html";

/** @type {Record<string, string>} */
const PATHS = {
  activity: "M3 12h4l3-7 4 14 3-7h4",
  insight: "M3 17l6-6 4 4 8-8M15 7h6v6",
  overview: "M5 20v-8M12 20V4M19 20V9",
  replies: "M4 5h16v11H10l-4 4v-4H4z",
  rules: "M4 7h16M4 17h16M9 4v6M15 14v6",
  operations: "M4 4h16v7H4zM4 13h16v7H4zM8 7.5h.01M8 16.5h.01",
  review: "M5 12l5 5 9-10",
  setup: "M4 6l2 2 3-4M4 16l2 2 3-4M13 7h7M13 17h7",
  customers: "M4 20V5h10v15M14 10h6v10M3 20h18M8 9h2M8 13h2",
  people: "M12 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8zM4 20a8 6 0 0 1 16 0",
  theme: "M20 14A8 8 0 1 1 10 4a7 7 0 0 0 10 10z",
  leave: "M10 4H5v16h5M10 12h10M16 8l4 4-4 4",
  download: "M12 4v11M8 11l4 4 4-4M5 20h14",
  search: "M11 4a7 7 0 1 0 0 14 7 7 0 0 0 0-14zM16 16l4 4",
};

/** @param {string} name */
export const icon = (name) =>
  html`<svg viewBox="0 0 24 24" aria-hidden="true"><path d=${PATHS[name] ?? ""} /></svg>`;
