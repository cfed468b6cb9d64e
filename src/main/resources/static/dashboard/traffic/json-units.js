/** The units in a request that is written as JSON. */
import { parseQuantity } from "../text/quantities.js";

/** @import { Dimension } from "../text/quantities.js" */

/** The quantities that the page itself reckons with, by how their paths end. The first that fits counts.
 * @type {[RegExp, Dimension][]} */
const RECKONED = [
  [/\.(bufferSize|level|size\.mean)$/, "fluid"],
  [/\.(outputRate|meanRate|flowRate|inputRates)$/, "rate"],
  [/\.(bufferTime|delay|mean)$/, "time"],
  [/\.(transitions\.rate|(on|off|arrivals|service)\.rate|generator|down|local|up)$/, "frequency"],
];

/** The kind of each unit in it. @param {unknown} part @returns {Dimension[]} */
export function unitsWithin(part, key = "") {
  if (Array.isArray(part)) return part.flatMap((item) => unitsWithin(item, key));
  if (part instanceof Object) return Object.entries(part).flatMap(([name, item]) => unitsWithin(item, name));
  const quantity = typeof part === "string" && key !== "name" && parseQuantity(part);
  return quantity ? [quantity.dimension] : [];
}

/** Turns what the page reckons with into seconds and bits. The rest, and any unit of the wrong kind, is left to the service.
 * @param {unknown} part @returns {any} */
export function withPlainNumbers(part, path = "") {
  if (Array.isArray(part)) return part.map((item) => withPlainNumbers(item, path));
  if (part instanceof Object) {
    return Object.fromEntries(
      Object.entries(part).map(([name, item]) => [name, withPlainNumbers(item, `${path}.${name}`)]),
    );
  }
  const quantity = typeof part === "string" && parseQuantity(part);
  return quantity && quantity.dimension === RECKONED.find(([end]) => end.test(path))?.[1] ? quantity.value : part;
}
