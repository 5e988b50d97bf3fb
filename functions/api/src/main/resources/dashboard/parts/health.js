// What is failing for the customer: the notice on every page, and a destination's test and retry.
import { html } from "lit-html";
import { linkTo, pageName } from "../address.js";
import { get, may, pinned, send } from "../api.js";
import { every } from "../screen.js";
import { Signal } from "../signal.js";
import { Task } from "../task.js";
import { counted } from "./format.js";
import "../styles/health.css";

/** An attempt may take a minute, and a test's first answer comes after ten seconds at most. */
const TEST_PATIENCE = 90_000;

/** The notice shows this many, so that the page stays in sight. */
const MOST_SHOWN = 3;

/**
 * The customer's status, which the notice and Operations share.
 * @type {Task<CustomerStatus>}
 */
export const customerStatus = new Task();

/** @param {AbortSignal} [signal] */
export const loadStatus = (signal) => customerStatus.run(() => get("status", {}, signal));

/**
 * What the last test or retry of each destination came to.
 * @type {Signal<Record<string, {busy?: boolean, text: string}>>}
 */
const tried = new Signal({});

/** @param {number} millis */
const pause = (millis) => new Promise((resolve) => setTimeout(resolve, millis));

/**
 * Sends a destination a sample. There is no outcome if the dispatcher did not report in time.
 * @param {string} id
 */
export async function sample(id) {
  const path = pinned(`destinations/${id}/test`);
  const until = Date.now() + TEST_PATIENCE;
  /** @type {(test: DestinationTest) => Promise<DestinationTest>} */
  const followed = async (test) => {
    if (test.outcome || Date.now() > until) return test;
    await pause(1000);
    return followed(await get(`${path}/${test.batchId}`));
  };
  return followed(await send("POST", path, {}));
}

/** @param {string} id */
async function testDestination(id) {
  const test = await sample(id);
  if (!test.outcome) return "The dispatcher has not reported. See its queue and its log.";
  const { error, reply, durationMs } = test.outcome;
  return error
    ? `The test failed: ${error}${reply ? ` (${reply})` : ""}.`
    : `${id} took the sample in ${durationMs} ms.`;
}

/** @param {string} id */
async function retryDestination(id) {
  /** @type {{retried: number, redriven: number, complete: boolean}} */
  const { retried, redriven, complete } = await send("POST", `destinations/${id}/retry`, {});
  const count = retried + redriven;
  const queued = count ? `Trying ${counted(count, "message")} again.` : "Nothing was waiting.";
  return complete ? queued : `${queued} Some dead letters were not reached: retry again.`;
}

/**
 * @param {string} id
 * @param {string} doing
 * @param {(id: string) => Promise<string>} work
 */
async function act(id, doing, work) {
  tried.value = { ...tried.value, [id]: { busy: true, text: doing } };
  const text = await work(id).catch((/** @type {Error} */ problem) => problem.message);
  tried.value = { ...tried.value, [id]: { text } };
  await loadStatus();
  // A retry's attempts are made a moment after it answers.
  await pause(3000);
  await loadStatus();
}

/**
 * Test and Retry now, with what they last came to.
 * @param {string} id a destination's
 */
export function destinationActions(id) {
  if (!may("operator")) return null;
  const last = tried.value[id];
  return html`<div class="row">
    <button
      aria-label="Test ${id}"
      ?disabled=${last?.busy}
      @click=${() => act(id, "Testing…", testDestination)}
    >
      Test
    </button>
    <button
      aria-label="Retry now: ${id}"
      ?disabled=${last?.busy}
      @click=${() => act(id, "Retrying…", retryDestination)}
    >
      Retry now
    </button>
    <span role="status" class="long">${last?.text}</span>
  </div>`;
}

/**
 * @param {Trouble} problem
 * @param {unknown} [actions]
 */
export const trouble = ({ severity, message, remedy }, actions) =>
  html`<div class="notice ${severity === "failing" ? "bad" : ""}">
    <p class="long"><strong>${message}</strong> ${remedy}</p>
    ${actions}
  </div>`;

/** @param {Trouble[]} failing */
const notices = (failing) =>
  html`${failing
    .slice(0, MOST_SHOWN)
    .map((problem) =>
      trouble(
        problem,
        problem.kind === "destination_failing" ? destinationActions(problem.subject ?? "") : null,
      ),
    )}
  ${failing.length > MOST_SHOWN ? html`<a href=${linkTo("operations")}>${failing.length - MOST_SHOWN} more under Operations</a>` : null}`;

/**
 * Operations shows all of this itself.
 * @type {Page}
 */
export function failingNotice(signal) {
  customerStatus.reset();
  tried.value = {};
  loadStatus(signal);
  every(30_000, signal, async () => pageName() === "operations" || loadStatus(signal));

  return () => {
    const failing = customerStatus.value?.problems.filter(({ severity }) => severity === "failing");
    return failing?.length && pageName() !== "operations"
      ? html`<section class="troubles" aria-label="What is failing">${notices(failing)}</section>`
      : null;
  };
}
