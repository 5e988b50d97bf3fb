// Edits the customer file, with its errors in place, a post to try, and a preview before saving.
import "../styles/setup.css";
import { html } from "lit-html";
import { guard } from "../address.js";
import { ask, get, may, send } from "../api.js";
import { heading } from "../parts/controls.js";
import { editor, goToLine } from "../parts/editor.js";
import { bucketTag, counted, number, words } from "../parts/format.js";
import { post } from "../parts/post.js";
import { revisions } from "../parts/revisions.js";
import { announce, empty, failure, loading, settled } from "../parts/states.js";
import { debounced, submitted } from "../screen.js";
import { Signal } from "../signal.js";
import { Task } from "../task.js";

/** @param {PreviewMove["was"]} verdict */
const verdictTag = ({ tone, urgent }) =>
  html`<span class=${urgent ? "tag bad" : "tag"}>${words(tone)}${urgent ? ", urgent" : ""}</span>`;

/** @param {PreviewMove} move */
const moved = ({ from, to, was, becomes, authorUsername, text, reasons }) =>
  html`<article class="move">
    <div class="byline">
      ${from === to ? html`${verdictTag(was)} to ${verdictTag(becomes)}` : html`${bucketTag(from)} to ${bucketTag(to)}`}
      ${authorUsername && html`<span>@${authorUsername}</span>`}
    </div>
    <p class="text" dir="auto"><span>${text}</span></p>
    <ul class="reasons">
      ${reasons.map((reason) => html`<li>${reason}</li>`)}
    </ul>
  </article>`;

/** @param {Preview} preview */
function moves(preview) {
  if (!preview.examined) return empty("No posts to compare yet", "Try a post above instead.");
  const shown = [...preview.moves, ...preview.changes];
  return html`<p role="status">
      <strong>${preview.moved ? number(preview.moved) : "None"}</strong> of the last
      ${counted(preview.examined, "post")} would move, and
      <strong>${preview.changed ? number(preview.changed) : "none"}</strong> would change only in
      tone or
      urgency${preview.moved + preview.changed > shown.length ? `; these are the newest ${shown.length}` : ""}.
    </p>
    ${shown.map(moved)}`;
}

/** @type {Page} */
export function rules(signal) {
  /** @type {Task<Settings>} */
  const stored = new Task();
  /** @type {Task<unknown>} */
  const checking = new Task();
  /** @type {Task<Settings>} */
  const saving = new Task();
  /** @type {Task<Preview>} */
  const preview = new Task();
  /** @type {Task<{type: string, details: Match}>} */
  const trial = new Task();
  const text = new Signal("");

  // A text area has only \n.
  const storedText = () => stored.value?.text.replaceAll("\r\n", "\n") ?? "";
  const isDirty = () => text.value !== storedText();
  const check = debounced(
    350,
    () => signal.aborted || checking.run(() => ask("settings/check", { text: text.value })),
  );

  const history = revisions(signal, restore);

  async function load() {
    history.load();
    if (!(await stored.run(() => get("settings", {}, signal)))) return;
    text.value = storedText();
    [checking, saving, preview, trial].forEach((task) => task.reset());
  }

  /** @param {string} edited */
  function edit(edited) {
    text.value = edited;
    preview.reset();
    trial.reset();
    check();
  }

  async function save() {
    if (
      await saving.run(() =>
        send("PUT", "settings", { text: text.value, version: stored.value?.version }),
      )
    ) {
      stored.value = saving.value;
      history.load();
      announce(
        `Saved as version ${stored.value?.version}. Posts already sorted stay where they are.`,
      );
    }
  }

  /** @param {Revision} revision */
  async function restore(revision) {
    if (isDirty() && !confirm("Restoring drops your unsaved changes. Go on?")) return;
    const body = { text: revision.text, version: stored.value?.version };
    if (!(await saving.run(() => send("PUT", "settings", body)))) return scrollTo(0, 0);
    announce(`Version ${revision.version} is restored, as version ${saving.value?.version}.`);
    await load();
  }

  /** @param {SubmitEvent} event */
  function tryPost(event) {
    const field = submitted(event);
    const authorFollowers = field("followers") ? Number(field("followers")) : null;
    trial.run(() =>
      ask("classify", {
        text: field("text"),
        authorUsername: field("author"),
        authorFollowers,
        settings: text.value,
      }),
    );
  }

  function verdict() {
    const line = checking.problem?.line;
    if (line) {
      return html`<div class="notice bad">
        <p>${checking.problem?.message}</p>
        <button @click=${() => goToLine(line)}>Go to line ${line}</button>
      </div>`;
    }
    return (
      failure(checking, check) ??
      html`<p class="muted">
        ${isDirty() ? "Unsaved changes." : "No changes."}${may("operator") ? "" : " Saving needs an operator token."}
      </p>`
    );
  }

  const tryCard = () =>
    html`<form class="card stack" @submit=${tryPost}>
      <h2>Try a post <small>against the file as edited</small></h2>
      <label class="field">Text <textarea name="text" rows="3" required></textarea></label>
      <div class="row fields">
        <label class="field"
          >Author <input name="author" placeholder="optional" autocapitalize="off"
        /></label>
        <label class="field"
          >Followers <input name="followers" type="number" min="0" placeholder="unknown"
        /></label>
        <button>Classify</button>
      </div>
      ${failure(trial) ?? (trial.value && html`<div class="post result" role="status">${post(trial.value.type, trial.value.details)}</div>`)}
    </form>`;

  const previewCard = () =>
    html`<section class="card stack">
      <div class="spread">
        <h2>Preview</h2>
        <button @click=${() => preview.run(() => ask("settings/preview", { text: text.value }))}>
          Preview changes
        </button>
      </div>
      ${
        preview.busy
          ? loading("Sorting recent posts again")
          : (failure(preview) ??
            (preview.value
              ? moves(preview.value)
              : html`<p class="muted">
                  See which recent posts this file would give another bucket, tone or urgency.
                  Nothing is saved.
                </p>`))
      }
    </section>`;

  load();
  guard(isDirty);
  return () =>
    html` ${heading(
      "Rules",
      "The customer file decides where each post goes.",
      html` <button ?disabled=${!isDirty() && !saving.problem} @click=${load}>
          Discard changes
        </button>
        <button
          class="primary"
          ?disabled=${!isDirty() || !may("operator") || saving.busy}
          @click=${save}
        >
          Save
        </button>`,
    )}
    ${failure(saving)}
    ${settled(
      stored,
      load,
      ({ version }) =>
        html`<div class="columns wide-first">
          <section class="card stack">
            <h2>Customer file <small>version ${version}</small></h2>
            ${editor(text.value, checking.problem?.line, edit)}
            <div id="verdict" aria-live="polite">${verdict()}</div>
          </section>
          <div class="stack">${tryCard()}${previewCard()}${history.view()}</div>
        </div>`,
    )}`;
}
