/** Some refusals, such as an unstable model's, name no field. Their advice says which one would mend them. */

/** @import { Fault } from "./problem.js" */

const REMEDIES = [
  { advice: /output rate above/, field: "model.outputRate", message: "Too slow for this traffic." },
  { advice: /output rate below/, field: "model.outputRate", message: "So fast that data never waits." },
  { advice: /service rate above/, field: "model.source.service.mean", message: "Too long for these arrivals." },
  { advice: /drainRate above/, field: "credit.drainRate", message: "Too slow for the credit that builds up." },
  { advice: /Give model\.bufferSize/, field: "model.bufferSize", message: "A loss target needs a finite buffer." },
];

/** @param {string} detail @returns {Fault[]} */
export function faultsBehind(detail) {
  return REMEDIES.filter(({ advice }) => advice.test(detail)).map(({ field, message }) => ({ field, message }));
}
