// The search box: its syntax errors, saved searches, and making a rule of a search.
import { html } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { go, linkTo, linkWith, param } from "../address.js";
import { get, may, pinned, send } from "../api.js";
import { focus, submitted } from "../screen.js";
import { Signal } from "../signal.js";
import { Task } from "../task.js";
import { BUCKETS } from "./format.js";
import { chip, choice, input } from "./forms.js";
import { icon } from "./icons.js";
import { announce, failure } from "./states.js";

/** @import { Problem } from "../api.js" */

/** @param {string} next takes the focus */
const find = (next) => (/** @type {SubmitEvent} */ event) => {
  go(linkWith({ query: submitted(event)("query").trim() }));
  focus(next);
};

/**
 * @param {boolean} invalid
 * @param {string} [next] what has the focus after a search
 */
export const searchBox = (invalid, next = "[name=query]") =>
  html`<form role="search" @submit=${find(next)}>
    ${icon("search")}
    ${keyed(
      param("query"),
      html`<input
        type="search"
        name="query"
        aria-label="Search"
        aria-invalid=${invalid}
        placeholder='Search: "lost bag" OR refund, from:handle, an id'
        maxlength="4096"
        value=${param("query")}
      />`,
    )}
  </form>`;

/** @param {Problem} problem of the search in the address */
export function syntaxError({ message, column = 1 }) {
  const letters = [...param("query")];
  const before = letters.slice(0, column - 1).join("");
  const after = letters.slice(column).join("");
  return html`<div class="notice bad" role="alert">
    <p>
      <code class="fault"
        ><span>${before}</span><mark>${letters[column - 1] ?? " "}</mark><span>${after}</span></code
      ><br />
      Nothing was searched: ${message.replace(/^query: column \d+: /, "")}.
    </p>
  </div>`;
}

/** @param {SavedSearch} saved */
const addressOf = ({ query, bucket, tone, urgent }) =>
  linkTo("activity", { query, bucket: bucket ?? "", tone: tone ?? "", urgent: `${urgent ?? ""}` });

/**
 * The saved searches, and what can be done with the present one.
 * @param {AbortSignal} signal
 */
export function savedSearches(signal) {
  /** @type {Task<{searches: SavedSearch[]}>} */
  const saved = new Task();
  /** @type {Task<unknown>} */
  const ruling = new Task();
  /** @type {Signal<"" | "save" | "rule">} */
  const asking = new Signal("");
  const path = pinned("searches");
  const load = () => saved.run(() => get(path, {}, signal));

  /** @param {"save" | "rule"} what */
  function ask(what) {
    asking.value = asking.value === what ? "" : what;
    ruling.reset();
    focus(".search-form [name=name]");
  }

  /** @param {SavedSearch} search */
  const store = (search) => saved.run(() => send("POST", path, search));

  /** @param {SubmitEvent} event */
  async function save(event) {
    const name = submitted(event)("name");
    const bucket = /** @type {Bucket} */ (param("bucket")) || null;
    const urgent = param("urgent") ? param("urgent") === "true" : null;
    if (await store({ name, query: param("query"), bucket, tone: param("tone") || null, urgent }))
      asking.value = "";
  }

  /** @param {SavedSearch} search */
  async function remove(search) {
    if (await saved.run(() => send("POST", `${path}/remove`, { name: search.name })))
      announce(`“${search.name}” is removed.`, () => store(search));
  }

  /** @param {SubmitEvent} event */
  async function addRule(event) {
    const field = submitted(event);
    const add = { name: field("name"), bucket: field("bucket"), query: param("query") };
    if (await ruling.run(() => send("PATCH", "settings", { changes: [{ path: "rules", add }] }))) {
      asking.value = "";
      announce("The rule is added under Rules. It sorts the posts that arrive from now on.");
    }
  }

  const form = () =>
    asking.value === "save"
      ? html`<form class="card row fields search-form" @submit=${save}>
          ${input("Name of the search", "name", { required: true, most: 60 })}
          <button class="primary" ?disabled=${saved.busy}>Save</button>
        </form>`
      : html`<form class="card row fields search-form" @submit=${addRule}>
          ${input("Name of the rule", "name", { required: true, most: 60 })}
          ${choice("Send its posts to", "bucket", BUCKETS)}
          <button class="primary" ?disabled=${ruling.busy}>Add the rule</button>
        </form>`;

  load();
  /** @param {boolean} usable whether the address holds a search that the router took */
  return (usable) => {
    const searches = saved.value?.searches ?? [];
    const offers = usable && may("operator");
    return html`${
      searches.length || offers
        ? html`<div class="spread">
            <div class="chips" role="group" aria-label="Saved searches">
              ${searches.map((each) => chip(html`<a href=${addressOf(each)} title=${each.query} aria-current=${each.query === param("query")}>${each.name}</a>`, `Remove ${each.name}`, may("operator") && (() => remove(each))))}
            </div>
            ${
              offers
                ? html`<div class="actions">
                    <button
                      class="link"
                      aria-expanded=${asking.value === "save"}
                      @click=${() => ask("save")}
                    >
                      Save this search
                    </button>
                    <button
                      class="link"
                      aria-expanded=${asking.value === "rule"}
                      @click=${() => ask("rule")}
                    >
                      Make it a rule
                    </button>
                  </div>`
                : null
            }
          </div>`
        : null
    }
    ${asking.value ? form() : null}${failure(saved, load)}${failure(ruling)}`;
  };
}
