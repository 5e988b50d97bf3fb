// What needs mending, queues, destinations, sources, runs, refused deliveries and dead letters.
import { html } from "lit-html";
import { linkTo } from "../address.js";
import { get, may } from "../api.js";
import { figure, heading, table } from "../parts/controls.js";
import { deadLetters } from "../parts/dead-letters.js";
import { ago, number, words } from "../parts/format.js";
import { customerStatus, destinationActions, loadStatus, trouble } from "../parts/health.js";
import { empty, failure, settled } from "../parts/states.js";
import { every } from "../screen.js";
import { Task } from "../task.js";

const ADVICE = {
  CLOCK: "Set the sender's clock; deliveries must be signed within five minutes.",
  SECRET: "Store the provider's signing secret with xsr secret set.",
  SCHEME: "Make the source's scheme the one that the provider signs with.",
  SOURCE: "Correct the webhook's address, or add the source under Rules.",
  CUSTOMER: "Correct the customer in the webhook's address.",
};

/** @param {StackStatus} stack */
const queues = (stack) =>
  html`<div class="figures">
    ${stack.queues.map(({ queue, waiting, inFlight, dead }) =>
      figure(
        `${words(queue)} queue`,
        html`${number(waiting)} <small>waiting</small>`,
        html`${number(inFlight)} in hand ·
          <span class=${dead ? "tag bad" : ""}>${number(dead)} dead</span>`,
      ),
    )}
  </div>`;

/** @param {DestinationStatus} destination */
function condition({ failing, failingSince, lastSuccess, lastError, waiting }) {
  const state = failing
    ? html`<span class="tag bad">Failing</span> ${lastError}, first ${ago(failingSince ?? "")}`
    : lastSuccess
      ? html`<span class="tag good">Working</span>`
      : html`<span class="muted">Not tried yet</span>`;
  return html`<p class="long">${state}</p>
    ${waiting ? html`<p class="muted">${number(waiting)}${waiting < 100 ? "" : " or more"} waiting for a retry</p>` : null}`;
}

/** @param {DestinationStatus[]} all */
const destinations = (all) =>
  all.length
    ? table(
        "Destinations",
        ["Destination", "State", "Last success", ...(may("operator") ? ["Actions"] : [])],
        all.map((each) => [
          html`${each.id} <span class="muted">${each.kind}</span>`,
          condition(each),
          each.lastSuccess ? ago(each.lastSuccess) : html`<span class="muted">none yet</span>`,
          ...(may("operator") ? [destinationActions(each.id)] : []),
        ]),
      )
    : empty(
        "No destinations",
        html`Nothing is sent anywhere. Add one under <a href=${linkTo("rules")}>Rules</a>.`,
      );

/** @param {CustomerStatus} status */
function sources({ sources: all, ignored }) {
  if (!all.length)
    return empty("No sources", html`Add one under <a href=${linkTo("rules")}>Rules</a>.`);
  const notPosts = Object.entries(ignored).map(([type, count]) => `${number(count)} ${type}`);
  return html`${table(
    "Sources",
    ["Source", "Scheme", "Last delivery"],
    all.map(({ id, scheme, lastDelivery, silent, failing }) => [
      html`${id} ${failing ? html`<span class="tag bad">Failing</span>` : null}`,
      scheme ?? "not a webhook",
      lastDelivery
        ? html`${ago(lastDelivery)} ${silent ? html`<span class="tag warn">Silent</span>` : null}`
        : html`<span class="muted">none yet</span>`,
    ]),
  )}
  ${notPosts.length ? html`<p class="muted">Not posts, so only counted: ${notPosts.join(", ")}.</p>` : null}`;
}

/** @param {CustomerStatus} status */
const runs = (status) =>
  status.runs.length
    ? table(
        "Last runs",
        ["Run", "Started", "Result"],
        status.runs.map(({ run, startedAt, complete, failure: cause }) => [
          words(run),
          ago(startedAt),
          cause
            ? html`<span class="tag bad">Failed</span> ${cause}`
            : complete
              ? html`<span class="tag good">Finished</span>`
              : html`<span class="tag warn">Goes on next run</span>`,
        ]),
      )
    : empty("No run yet", html`Wait for the schedule, or start one with <code>xsr drain</code>.`);

/** @param {Refusal[]} all */
const refusals = (all) =>
  all.length
    ? table(
        "Refused deliveries",
        ["When", "Source", "Cause", "What happened"],
        all
          .sort((a, b) => b.at.localeCompare(a.at))
          .map(({ at, sourceId, cause, detail }) => [
            ago(at),
            sourceId ?? "unknown",
            html`<span class="tag warn">${words(cause.toLowerCase())}</span>`,
            html`<p class="long">${detail}</p>
              <p class="muted">${ADVICE[cause]}</p>`,
          ]),
      )
    : empty("Nothing was refused", "A delivery with a wrong clock, secret or scheme shows here.");

/** @type {Page} */
export function operations(signal) {
  /** @type {Task<StackStatus>} */
  const stack = new Task();
  const letters = deadLetters(signal);
  const load = () =>
    Promise.all([loadStatus(), may("admin") && stack.run(() => get("/status", {}, signal))]);
  const refresh = () => Promise.all([load(), letters.load()]);
  refresh();
  every(10_000, signal, load);

  return () =>
    html` ${heading("Operations", "Whether posts are getting through, and why not.", html`<button @click=${refresh}>Refresh</button>`)}
    ${failure(stack, load)}
    ${settled(
      customerStatus,
      load,
      (own) =>
        html`${own.problems.length ? html`<section class="troubles" aria-label="What needs mending">${own.problems.map((each) => trouble(each))}</section>` : null}
          <section class="card stack">
            <h2>Destinations</h2>
            ${destinations(own.destinations)}
          </section>
          ${stack.value && queues(stack.value)}
          ${may("admin") ? null : html`<p class="notice">All customers share the queues, so only an admin token shows their depths.</p>`}
          <div class="columns">
            <section class="card stack">
              <h2>Sources</h2>
              ${sources(own)}
            </section>
            <section class="card stack">
              <h2>Last runs</h2>
              ${runs(own)}
            </section>
          </div>
          <section class="card stack">
            <h2>
              Refused deliveries
              <small>from sources: the last ten, one a minute for each cause</small>
            </h2>
            ${refusals([...own.refusals, ...(stack.value?.refusals ?? [])])}
          </section>`,
    )}
    ${letters.view()}`;
}
