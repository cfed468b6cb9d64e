/** What a sizing can find: how each answer reads, and which values around it are worth a look. */
import { evenlySpaced, linearAxis } from "../../charts/axis.js";
import { counted } from "../../text/format.js";
import { COUNT } from "../../text/units.js";

/**
 * @import { Source, Unknown } from "../../api/types.js"
 * @import { Unit, Units } from "../../text/units.js"
 * @typedef {object} Sought
 * @property {string} name
 * @property {(units: Units) => Unit} unit
 * @property {(value: number, shown: string) => [string, string]} opening the words before the value, and the value
 * @property {(value: number, meanInputRate: number, steps: number) => number[]} neighbours
 */

export const ANSWER_DIGITS = 4;

/** @type {Record<Unknown, Sought>} */
export const UNKNOWNS = {
  bufferSize: {
    name: "Buffer size",
    unit: (units) => units.fluid,
    opening: (value, shown) => (value === 0 ? ["Even with ", "no buffer"] : ["With a buffer of ", shown]),
    neighbours: (value, _, steps) => evenlySpaced(0, 2 * value, steps),
  },
  outputRate: {
    name: "Output rate",
    unit: (units) => units.rate,
    opening: (_, shown) => ["With an output rate of ", shown],
    neighbours(value, meanInputRate, steps) {
      const spare = value - meanInputRate;
      const reach = spare > 0 ? 0.6 * spare : 0.3 * value;
      return evenlySpaced(value - reach, value + reach, steps);
    },
  },
  sourceCount: {
    name: "Sources",
    unit: () => COUNT,
    opening: (value) => ["With up to ", counted(value, "source")],
    neighbours(value, _, steps) {
      const reach = Math.max(4, Math.min(0.25 * value, 3 * Math.sqrt(value)));
      return evenlySpaced(Math.max(1, value - reach), value + reach, steps).map(Math.round);
    },
  },
};

/** @param {Unknown} unknown @param {Units} units */
export function axisOf(unknown, units) {
  const { name, unit } = UNKNOWNS[unknown];
  return linearAxis(name, unit(units), { fromZero: false, whole: unknown === "sourceCount" });
}

/** How many there are now of a source, or of one part of a sum. @param {Source} source @param {number} [part] */
export function presentCount(source, part) {
  const counted = part !== undefined && source.type === "superposition" ? source.sources[part] : source;
  return Number(("count" in counted && counted.count) || 1);
}
