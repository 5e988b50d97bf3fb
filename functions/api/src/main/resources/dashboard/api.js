// Calls the API. The token goes in a header and never in a cookie, so no other site can borrow it.
import { param, queryString } from "./address.js";
import { Signal } from "./signal.js";

const TOKEN = "xsr.token";
const ROLES = ["read", "agent", "operator", "admin"];

/** The most that POST /v1/reads takes. */
const MOST_TOGETHER = 12;

/** @type {Signal<{token: Token | null, customers: readonly string[]}>} */
export const session = new Signal({ token: null, customers: [] });

/** A refusal or a failure, in words for the person at the screen. */
export class Problem extends Error {
  /**
   * @param {number} status 0 if no answer came
   * @param {string} detail
   * @param {{line?: number, column?: number}} [where] in the customer file, or in a search
   */
  constructor(status, detail, { line, column } = {}) {
    super(detail);
    this.status = status;
    this.line = line;
    this.column = column;
  }
}

let clockError = 0;

/** The time by the router's clock, which dates the events. This device's may be minutes off. */
export const routerNow = () => Date.now() - clockError;

export const hasSecret = () => localStorage.getItem(TOKEN) !== null;

/** @param {string | null} secret null signs out */
export function keepSecret(secret) {
  session.value = { token: null, customers: [] };
  if (secret === null) localStorage.removeItem(TOKEN);
  else localStorage.setItem(TOKEN, secret.replace(/[^!-~]/g, ""));
}

/** Learns whose token it is, and which customers it opens. Call it again after adding one. */
export async function signIn() {
  /** @type {(cursor: string | null) => Promise<{customers: {id: string}[], nextCursor: string | null}>} */
  const listed = (cursor) => get("/customers", { cursor, limit: 1000 });
  /** @type {[Token, Awaited<ReturnType<typeof listed>>]} */
  const [token, first] = await together(() => Promise.all([get("/me"), listed(null)]));
  const customers = [];
  for (let page = first; ; page = await listed(page.nextCursor)) {
    customers.push(...page.customers.map(({ id }) => id));
    if (!page.nextCursor) break;
  }
  session.value = { token, customers };
}

export const customer = () => param("customer") || (session.value.customers[0] ?? "");

/** @param {Role} role */
export const may = (role) => ROLES.indexOf(session.value.token?.role ?? "") >= ROLES.indexOf(role);

/**
 * @template T
 * @param {string} path under the customer, or with a leading slash under /v1
 * @param {Query} [query]
 * @param {AbortSignal} [signal]
 * @returns {Promise<T>}
 */
export const get = async (path, query = {}, signal) =>
  (await read(urlOf(path) + queryString(query), signal)).json();

/** @type {Set<Promise<unknown>>} this tab's changes that are on their way */
const sending = new Set();
let changesBegun = 0;

/**
 * Changes something.
 * @template T
 * @param {"POST" | "PUT" | "PATCH"} method
 * @param {string} path as for get
 * @param {object} body
 * @returns {Promise<T>}
 */
export function send(method, path, body) {
  /** @type {Promise<T>} */
  const change = exchange(method, path, body);
  changesBegun++;
  sending.add(change);
  return change.finally(() => sending.delete(change));
}

/**
 * A question that needs a body, and changes nothing.
 * @template T
 * @param {string} path as for get
 * @param {object} body
 * @returns {Promise<T>}
 */
export const ask = (path, body) => exchange("POST", path, body);

/**
 * As get, for bringing up to date what this tab can also change. It waits for the tab's changes,
 * and reads again if one began meanwhile. So its answer neither overtakes a change's nor undoes it.
 * @template T
 * @param {string} path
 * @param {Query} [query]
 * @param {AbortSignal} [signal]
 * @returns {Promise<T>}
 */
export async function reread(path, query, signal) {
  const own = pinned(path);
  for (;;) {
    while (sending.size) await Promise.allSettled(sending);
    const begun = changesBegun;
    /** @type {T} */
    const answer = await get(own, query, signal);
    if (begun === changesBegun) return answer;
  }
}

/**
 * A path that stays the present customer's, for a call that may be made after another is chosen.
 * @param {string} path as for get
 */
export const pinned = (path) =>
  path.startsWith("/") ? path : `/customers/${encodeURIComponent(customer())}/${path}`;

/**
 * Saves a file that the API serves a page at a time. The pages stay blobs, which the browser keeps
 * outside the script's memory.
 * @param {string} path
 * @param {Query} query
 */
export async function download(path, query) {
  const url = urlOf(path);
  const pages = [];
  const link = document.createElement("a");
  let cursor = null;
  do {
    const response = await call(url + queryString({ ...query, cursor }), {});
    pages.push(await response.blob());
    link.download = response.headers.get("content-disposition")?.split('"')[1] ?? "export";
    cursor = response.headers.get("x-next-cursor");
  } while (cursor);
  link.href = URL.createObjectURL(new Blob(pages));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {string} path */
const urlOf = (path) => `v1${pinned(path)}`;

/**
 * @param {string} method
 * @param {string} path
 * @param {object} body
 */
const exchange = async (method, path, body) =>
  (await call(urlOf(path), { method, body: JSON.stringify(body) })).json();

/** @type {{url: string, resolve: (response: Promise<Response>) => void}[] | null} */
let gathered = null;

/**
 * Sends as one call the reads that `start` begins at once. On AWS each call is an invocation, and a
 * new account may run only ten.
 * @template T
 * @param {() => T} start
 */
export function together(start) {
  /** @type {NonNullable<typeof gathered>} */
  const reads = [];
  gathered = reads;
  try {
    return start();
  } finally {
    gathered = null;
    while (reads.length) readAll(reads.splice(0, MOST_TOGETHER));
  }
}

/** @param {NonNullable<typeof gathered>} reads */
function readAll(reads) {
  /** @type {Promise<{answers: {status: number, body: string | null}[]}> | null} */
  const all = reads.length > 1 ? ask("/reads", { paths: reads.map(({ url }) => `/${url}`) }) : null;
  /** @type {(url: string, index: number) => Promise<Response>} */
  const answer = async (url, index) => {
    const one = (await all)?.answers[index];
    return one?.body ? checked(new Response(one.body, { status: one.status })) : call(url, {});
  };
  reads.forEach(({ url, resolve }, index) => resolve(answer(url, index)));
}

/**
 * @param {string} url
 * @param {AbortSignal} [signal]
 * @returns {Promise<Response>}
 */
const read = (url, signal) =>
  gathered ? new Promise((resolve) => gathered?.push({ url, resolve })) : call(url, { signal });

/**
 * @param {string} url
 * @param {RequestInit} init
 */
async function call(url, init) {
  const headers = {
    authorization: `Bearer ${localStorage.getItem(TOKEN)}`,
    "content-type": "application/json",
  };
  const response = await fetch(url, { ...init, headers }).catch(() => {
    throw new Problem(
      0,
      "The router did not answer. Check that it is running and that you are online.",
    );
  });
  clockError = Date.now() - Date.parse(response.headers.get("date") ?? "") || 0;
  return checked(response);
}

/** @param {Response} response */
async function checked(response) {
  if (response.ok) return response;
  /** @type {{detail?: string, line?: number, column?: number}} */
  const problem = await response.json().catch(() => ({}));
  if (response.status === 401) dispatchEvent(new Event("tokenrefused"));
  throw new Problem(
    response.status,
    problem.detail ?? `The router answered ${response.status}. Try again in a moment.`,
    problem,
  );
}
