/** An unstable model is no one field's fault, so the service names none. Its advice says which would mend it. */

/** @import { Fault } from "./problem.js" */

const REMEDIES = [
  { advice: /output rate above/, field: "model.outputRate", message: "Too slow for this traffic." },
  { advice: /output rate below/, field: "model.outputRate", message: "So fast that data never waits." },
  { advice: /service rate above/, field: "model.source.service.mean", message: "Too long for these arrivals." },
  { advice: /drainRate above/, field: "credit.drainRate", message: "Too slow for the credit that builds up." },
];

/** @param {string} detail that of an `unstable` problem @returns {Fault[]} */
export function faultsBehind(detail) {
  return REMEDIES.filter(({ advice }) => advice.test(detail)).map(({ field, message }) => ({ field, message }));
}
