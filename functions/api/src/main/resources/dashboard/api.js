// Calls the API. The token goes in a header and never in a cookie, so no other site can borrow it.
import { param, queryString } from "./address.js";

const TOKEN = "xsr.token";
const ROLES = ["read", "agent", "operator", "admin"];

/** @type {{token: Token | null, customers: string[]}} */
export const session = { token: null, customers: [] };

/** A refusal or a failure, in words for the person at the screen. */
export class Problem extends Error {
  /**
   * @param {number} status 0 if no answer came
   * @param {string} detail
   * @param {number} [line] of the customer file
   */
  constructor(status, detail, line) {
    super(detail);
    this.status = status;
    this.line = line;
  }
}

let clockError = 0;

/** The time by the router's clock, which dates the events. This device's may be minutes off. */
export const routerNow = () => Date.now() - clockError;

export const hasSecret = () => localStorage.getItem(TOKEN) !== null;

/** @param {string | null} secret null signs out */
export function keepSecret(secret) {
  Object.assign(session, { token: null, customers: [] });
  if (secret === null) localStorage.removeItem(TOKEN);
  else localStorage.setItem(TOKEN, secret.replace(/[^!-~]/g, ""));
}

/** Learns whose token it is, and which customers it opens. */
export async function signIn() {
  /** @type {Token} */
  const token = await get("/me");
  const customers = [];
  let cursor = null;
  do {
    /** @type {{customers: {id: string}[], nextCursor: string | null}} */
    const page = await get("/customers", { cursor, limit: 1000 });
    customers.push(...page.customers.map(({ id }) => id));
    cursor = page.nextCursor;
  } while (cursor);
  Object.assign(session, { token, customers });
}

export const customer = () => param("customer") || (session.customers[0] ?? "");

/** @param {Role} role */
export const may = (role) => ROLES.indexOf(session.token?.role ?? "") >= ROLES.indexOf(role);

/**
 * @template T
 * @param {string} path under the customer, or with a leading slash under /v1
 * @param {Query} [query]
 * @param {AbortSignal} [signal]
 * @returns {Promise<T>}
 */
export const get = async (path, query = {}, signal) =>
  (await call(urlOf(path) + queryString(query), { signal })).json();

/**
 * @template T
 * @param {"POST" | "PUT"} method
 * @param {string} path as for get
 * @param {object} body
 * @returns {Promise<T>}
 */
export const send = async (method, path, body) =>
  (await call(urlOf(path), { method, body: JSON.stringify(body) })).json();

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
const urlOf = (path) =>
  path.startsWith("/") ? `v1${path}` : `v1/customers/${encodeURIComponent(customer())}/${path}`;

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
  if (response.ok) return response;
  /** @type {{detail?: string, line?: number}} */
  const problem = await response.json().catch(() => ({}));
  if (response.status === 401) dispatchEvent(new Event("tokenrefused"));
  throw new Problem(
    response.status,
    problem.detail ?? `The router answered ${response.status}. Try again in a moment.`,
    problem.line,
  );
}
