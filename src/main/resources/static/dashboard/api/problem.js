/** @typedef {{field: string, message: string}} Fault `field` is a JSON path of the API, or the name of a setting */

/** Why there is no answer, whether the service or the page found it. The message is for users. */
export class Problem extends Error {
  /** @param {string} code @param {string} detail @param {Fault[]} faults */
  constructor(code, detail, faults = []) {
    super(detail);
    this.code = code;
    this.faults = faults;
  }

  /** @param {string} field @param {string} message */
  static invalid(field, message) {
    return new Problem("invalid-request", message, [{ field, message }]);
  }
}

/**
 * Resolves to the problem instead of rejecting with it, for a call that an answer can do without.
 * @template Value
 * @param {Promise<Value>} call
 * @returns {Promise<Value | Problem>}
 */
export function orProblem(call) {
  return call.catch((failure) => {
    if (failure instanceof Problem) return failure;
    throw failure;
  });
}
