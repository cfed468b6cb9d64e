/** Calls the public API. Paths are relative to the page, so that both can stand behind a prefix. */
import { faultsBehind } from "./advice.js";
import { apiKey, askForKey } from "./key.js";
import { orProblem, Problem } from "./problem.js";

/** @typedef {{path: string, mediaType: string, body: string | File, capture?: File}} Call */

/** The calls behind one answer. They are cancelled together, and remembered for "Copy as curl". */
export class Exchange {
  /** @type {Call[]} */
  calls = [];
  /** That of the first request that was posted. @type {string | undefined} */
  route;
  #cancellation = new AbortController();

  get cancelled() {
    return this.#cancellation.signal.aborted;
  }

  cancel() {
    this.#cancellation.abort();
  }

  /** @param {string} route @param {object} request */
  post(route, request) {
    const call = jsonCall(route, request);
    this.route ??= route;
    this.calls.push(call);
    return this.send(call);
  }

  /** Posts a request that only helps to choose the real one, and is not remembered.
   * @param {string} route @param {object} request */
  probe(route, request) {
    return this.send(jsonCall(route, request));
  }

  /** @param {Call} call @returns {Promise<any>} */
  async send(call) {
    const { signal } = this.#cancellation;
    const key = apiKey();
    const body = call.capture ? formOf(call.body, call.capture) : call.body;
    // The browser names a form's boundary itself.
    const headers = {
      ...(!call.capture && { "Content-Type": call.mediaType }),
      ...(key && { Authorization: `Bearer ${key}` }),
    };
    const reply = await orProblem(fetchJson(call.path, { method: "POST", headers, body, signal }));
    signal.throwIfAborted();
    if (!(reply instanceof Problem)) return reply;
    if (reply.code === "unauthorized" && (await askForKey())) return this.send(call);
    throw reply;
  }
}

/** @param {string | File} traffic @param {File} capture */
function formOf(traffic, capture) {
  const form = new FormData();
  form.append("traffic", traffic instanceof File ? traffic : new Blob([traffic]));
  form.append("capture", capture);
  return form;
}

/** @param {string} route @param {object} request @returns {Call} */
function jsonCall(route, request) {
  return { path: `v1/${route}`, mediaType: "application/json", body: JSON.stringify(request) };
}

/** @param {string} path @param {RequestInit} [options] @returns {Promise<any>} */
export async function fetchJson(path, options) {
  const response = await fetch(path, options).catch(() => {
    throw new Problem("unreachable", "Check that the service is running, and that this computer can reach it.");
  });
  const body = await response.json().catch(() => undefined);
  if (response.ok && body) return body;
  if (!body?.code) throw new Problem("unreachable", `The reply had status ${response.status}, and was not FluidQ’s.`);
  throw new Problem(body.code, body.detail, body.errors ?? faultsBehind(body.detail));
}
