// One item of the inbox: the version on the screen, what was typed into it, and its actions.
import { ask, get, may, pinned, reread, send } from "../../api.js";
import { debounced } from "../../screen.js";
import { Signal } from "../../signal.js";
import { Task } from "../../task.js";

export const LIMIT = 280;

/** Stepping past an item asks nothing about it. */
const DWELL_MILLIS = 150;

export class Item {
  /** @type {Task<Reply>} */
  acting = new Task();
  /** @type {Task<Conversation>} */
  conversation = new Task();
  /** @type {Signal<Reply | null>} somebody else's change, held back while this one is read */
  newer = new Signal(null);
  /** @type {Signal<"reject" | "note" | null>} the short form that is open */
  asking = new Signal(null);
  /** Whether the list's filter no longer takes it. */
  hasLeft = new Signal(false);
  /** @type {Task<{length: number, text: string}>} */
  #measuring = new Task();
  #isOpen = false;
  #isNew;
  #path;
  #reply;
  #text;

  /**
   * @param {Reply} reply the version on the screen, which every action names
   * @param {boolean} [isNew] whether it arrived while the page was open
   */
  constructor(reply, isNew = false) {
    this.id = reply.tweetId;
    this.#path = pinned(`replies/${this.id}`);
    this.#reply = new Signal(reply);
    this.#text = new Signal(reply.text ?? "");
    this.#isNew = new Signal(isNew);
  }

  get reply() {
    return this.#reply.value;
  }

  get text() {
    return this.#text.value;
  }

  set text(text) {
    this.#text.value = text;
    this.#measure();
  }

  get isNew() {
    return this.#isNew.value;
  }

  get isEditable() {
    const { state, dismissed } = this.reply;
    return may("agent") && !dismissed && ["open", "drafted", "rejected", "failed"].includes(state);
  }

  get isDirty() {
    return this.isEditable && this.text !== (this.reply.text ?? "");
  }

  /** Whether the publisher has it, so that it changes with nobody at the screen. */
  get isMoving() {
    const { state, via } = this.reply;
    return state === "unknown" || (state === "approved" && via !== "manual");
  }

  get canDismiss() {
    const { state, dismissed } = this.reply;
    return may("operator") && !dismissed && ["open", "drafted", "failed"].includes(state);
  }

  get canReject() {
    return this.canDismiss || (may("operator") && this.reply.state === "approved");
  }

  /** As X counts it, by the code that checks an approval; undefined until the text is edited. */
  get length() {
    return this.#measuring.problem ? undefined : this.#measuring.value?.length;
  }

  get canSubmit() {
    const measured = this.#measuring.value;
    return (
      this.isEditable &&
      !this.acting.busy &&
      this.text.trim() !== "" &&
      !(measured?.text === this.text && measured.length > LIMIT)
    );
  }

  open() {
    this.#isOpen = true;
    this.#isNew.value = false;
    setTimeout(() => this.#isOpen && this.readConversation(), DWELL_MILLIS);
  }

  leave() {
    this.#isOpen = false;
    this.asking.value = null;
    if (this.newer.value && !this.isDirty) this.show(this.newer.value);
  }

  readConversation = () => this.conversation.run(() => get(`${this.#path}/conversation`));

  /**
   * Takes a later version, except that no text is swapped under someone who may approve it.
   * @param {Reply} reply
   * @param {boolean} isRead
   */
  offer(reply, isRead) {
    if (reply.version < this.reply.version) return;
    const differs = reply.version > this.reply.version || reply.text !== this.reply.text;
    if (differs && this.isEditable && (isRead || this.isDirty)) this.newer.value = reply;
    else this.show(reply);
  }

  /**
   * Text that someone is typing stays.
   * @param {Reply} reply
   */
  show(reply) {
    if (reply.version < this.reply.version) return;
    if (!this.isDirty) this.#text.value = reply.text ?? "";
    this.#reply.value = reply;
    this.newer.value = null;
  }

  async offerLatest() {
    const now = await this.#read();
    if (now) this.offer(now, true);
  }

  markLeft() {
    this.hasLeft.value = true;
    this.offerLatest();
  }

  async refresh() {
    const now = await this.#read();
    if (now) this.show(now);
  }

  /**
   * @param {"POST" | "PUT"} method
   * @param {string} action
   * @param {object} body
   * @returns {Promise<boolean>} whether it was done
   */
  async act(method, action, body) {
    if (this.acting.busy) return false;
    const versioned = action === "notes" ? body : { ...body, version: this.reply.version };
    const done = await this.acting.run(() => send(method, `${this.#path}/${action}`, versioned));
    const now = done && this.acting.value;
    if (now) {
      if (action === "notes") this.offer(now, true);
      else this.show(now);
      this.asking.value = null;
    } else if (this.acting.problem?.status === 409) await this.refresh();
    return done;
  }

  /** @returns {Promise<Reply | null>} */
  #read() {
    return reread(this.#path).catch(() => null);
  }

  #measure = debounced(120, () => {
    const { text } = this;
    this.#measuring.run(async () => ({
      .../** @type {{length: number}} */ (await ask("reply-length", { text })),
      text,
    }));
  });
}
