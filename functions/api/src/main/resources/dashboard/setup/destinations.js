// Where batches go, and a sample for each.
import { html } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { repeat } from "lit-html/directives/repeat.js";
import { may } from "../api.js";
import { select } from "../parts/controls.js";
import { words } from "../parts/format.js";
import { formOf, input, tick, ticked } from "../parts/forms.js";
import { sample } from "../parts/health.js";
import { failure } from "../parts/states.js";
import { submitted } from "../screen.js";
import { Signal } from "../signal.js";
import { Task } from "../task.js";
import { freeId, placed } from "./progress.js";
import { secret } from "./secret.js";

/** @import { Choices } from "../parts/controls.js" */
/** @import { Progress } from "./progress.js" */
/** @type {Record<string, {label: string, secret?: string, fields: [name: string, label: string, hint: string][]}>} */
const KINDS = {
  webhook: {
    label: "An agent's webhook",
    secret: "Signing key",
    fields: [["url", "Address", "https://agent.example/hook"]],
  },
  slack: { label: "Slack", secret: "Incoming webhook address", fields: [] },
  email: { label: "Email", fields: [["to", "To", "team@example.com"]] },
  sms: {
    label: "SMS, through Vonage",
    secret: "API_KEY:API_SECRET",
    fields: [
      ["to", "To", "+447700900123"],
      ["from", "From", "Your number or name"],
    ],
  },
  eventbridge: { label: "An EventBridge bus", fields: [["bus", "Bus", "Its name or ARN"]] },
};

/** @type {Choices} */
const TOPICS = [
  ["urgent", "Urgent posts"],
  ["brand_mention", "Mentions"],
  ["lead_signal", "Leads"],
  ["competitor", "Rivals"],
  ["alert", "Alerts"],
  ["daily_report", "A daily report"],
  ["weekly_report", "A weekly report"],
];

/**
 * @param {string} kind
 * @param {string} topic
 */
function takes(kind, topic) {
  if (topic.endsWith("report")) return kind === "email" || kind === "slack";
  return kind !== "sms" || topic === "urgent" || topic === "alert";
}

/** @param {Task<DestinationTest>} testing */
function verdict(testing) {
  if (testing.busy) return html`<p class="muted" role="status">Sending a sample…</p>`;
  if (!testing.value) return failure(testing);
  const { outcome } = testing.value;
  const error = outcome ? outcome.error : "it has not been tried yet; see Operations";
  return html`<p class=${error ? "notice bad" : "notice"} role="status">
    ${error ? `The sample failed: ${error}.` : "It took the sample."}
  </p>`;
}

/** @param {Progress} progress */
export function destinations(progress) {
  const adding = new Signal("webhook");
  const tested = new Signal("");
  /** @type {Task<DestinationTest>} */
  const testing = new Task();

  /** @param {string} id */
  function test(id) {
    tested.value = id;
    testing.reset();
    testing.run(() => sample(id));
  }

  /** @param {SubmitEvent} event */
  async function connect(event) {
    const form = formOf(event);
    const field = submitted(event);
    const fields = KINDS[adding.value]?.fields.map(([name]) => [name, field(name).trim()]) ?? [];
    const id = freeId(progress.stored.value?.values ?? {}, adding.value);
    const add = {
      id,
      kind: adding.value,
      ...Object.fromEntries(fields),
      when: ticked(event, "when"),
    };
    if (await progress.change("destinations", [{ path: "destinations", add }])) form.reset();
  }

  /** @param {[DestinationSettings, number]} destination */
  function row([{ id, kind, url, to, bus, when }, index]) {
    const remove = () =>
      confirm(`Disconnect ${id}?`) &&
      progress.change("destinations", [{ path: `destinations.${index}`, remove: true }]);
    // Slack's address is as good as a password.
    const where = kind === "slack" ? null : (url ?? to ?? bus);
    return html`<li class="stack">
      <div class="spread">
        <h3>${KINDS[kind]?.label ?? words(kind)} <small>${id}</small></h3>
        ${
          may("operator")
            ? html`<div class="row">
                <button
                  aria-label="Send a sample to ${id}"
                  ?disabled=${testing.busy}
                  @click=${() => test(id)}
                >
                  Send a sample
                </button>
                <button class="quiet" aria-label="Disconnect ${id}" @click=${remove}>
                  Disconnect
                </button>
              </div>`
            : null
        }
      </div>
      <p class="muted">
        ${where && html`<code>${where}</code>`}
        ${when && `Takes: ${when.map((topic) => TOPICS.find(([name]) => name === topic)?.[1] ?? words(topic)).join(", ") || "nothing"}.`}
      </p>
      ${secret(progress, id, `${KINDS[kind]?.secret ?? "Secret"} of ${id}`, kind === "webhook")}
      ${tested.value === id ? verdict(testing) : null}
    </li>`;
  }

  const form = () =>
    html`<form class="stack" @submit=${connect}>
      <div class="row fields">
        <label class="field"
          >Batches go to
          ${select(
            "Batches go to",
            adding.value,
            Object.entries(KINDS).map(([name, { label }]) => [name, label]),
            (chosen) => (adding.value = chosen),
          )}
        </label>
        ${keyed(
          adding.value,
          KINDS[adding.value]?.fields.map(([name, label, hint]) =>
            input(label, name, { hint, required: true }),
          ),
        )}
      </div>
      <div class="spread">
        <div class="row ticks" role="group" aria-label="It takes">
          ${keyed(
            adding.value,
            TOPICS.filter(([topic]) => takes(adding.value, topic)).map(([topic, label]) =>
              tick(label, "when", topic, ["urgent", "brand_mention"].includes(topic)),
            ),
          )}
        </div>
        <button ?disabled=${progress.busy}>Connect destination</button>
      </div>
    </form>`;

  /** @param {SetupProgress} stored */
  return ({ values }) =>
    html`<ul class="entries">
        ${repeat(placed(values.destinations), ([{ id }]) => id, row)}
      </ul>
      ${may("operator") ? form() : null}${progress.refusal("destinations")}`;
}
