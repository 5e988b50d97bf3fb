// A made-up post, followed from the queue to its delivery.
import { html } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { get, may, Problem, send } from "../api.js";
import { input } from "../parts/forms.js";
import { history } from "../parts/history.js";
import { failure } from "../parts/states.js";
import { every, submitted } from "../screen.js";
import { Task } from "../task.js";

/** @import { Progress } from "./progress.js" */

const PATIENCE_MILLIS = 120_000;

/** @param {readonly PostStep[]} steps */
function outcome(steps) {
  const match = steps.find(({ id }) => id.endsWith(":match"));
  if (steps.some(({ type }) => type === "x_stream_delivered")) return "It was delivered.";
  if (steps.some(({ type }) => type === "x_stream_delivery_failed")) return "Its delivery failed.";
  return match && !match.details.urgent
    ? "It was stored. It is not urgent, so it is not sent at once."
    : "";
}

/** @param {Progress} progress */
export function trial(progress) {
  /** @type {Task<{tweetId: string, until: number}>} */
  const sending = new Task();
  /** @type {Task<PostStep[]>} */
  const following = new Task();

  /** @param {SubmitEvent} event */
  function start(event) {
    const text = submitted(event)("text");
    following.reset();
    sending.reset();
    sending.run(async () => {
      /** @type {{tweetId: string}} */
      const { tweetId } = await send("POST", "test-post", { text });
      return { tweetId, until: Date.now() + PATIENCE_MILLIS };
    });
  }

  /** @param {string} tweetId */
  async function steps(tweetId) {
    try {
      return /** @type {{events: PostStep[]}} */ (await get(`tweets/${tweetId}`)).events;
    } catch (problem) {
      if (problem instanceof Problem && problem.status === 404) return [];
      throw problem;
    }
  }

  every(1000, progress.signal, async () => {
    const sent = sending.value;
    if (!sent || Date.now() > sent.until || outcome(following.value ?? [])) return;
    await following.run(() => steps(sent.tweetId));
    if (outcome(following.value ?? [])) progress.load();
  });

  /** @param {SetupProgress} stored */
  return ({ values: { brand, destinations } }) => {
    if (!may("operator")) return html`<p class="muted">Sending one needs an operator token.</p>`;
    const name = brand?.terms?.[0] ?? `@${brand?.handles?.[0]?.replace("@", "")}`;
    const seen = following.value ?? [];
    const waiting =
      seen.length && !destinations?.length
        ? "It was stored. There is no destination to send it to."
        : "On its way… If it stays here, see Operations.";
    return html`<form class="row fields" @submit=${start}>
        ${keyed(name, input("Test post", "text", { required: true, most: 1000, value: `${name} lost my order and it is still broken (a test)` }))}
        <button ?disabled=${sending.busy}>Send the test post</button>
      </form>
      ${failure(sending)}${failure(following)}
      ${
        sending.value &&
        html`<p role="status">${outcome(seen) || waiting}</p>
          ${history(seen)}`
      }`;
  };
}
