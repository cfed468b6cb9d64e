/** What a sizing can find: how each answer reads, and which values around it are worth a look. */
import { evenlySpaced, linearAxis } from "../../charts/axis.js";
import { counted, roundDown, roundUp } from "../../text/format.js";
import { COUNT } from "../../text/units.js";

/**
 * @import { Source, Summary, Unknown } from "../../api/types.js"
 * @import { Unit, Units } from "../../text/units.js"
 * @typedef {object} Sought
 * @property {string} name
 * @property {(units: Units) => Unit} unit
 * @property {(value: number, shown: string) => [string, string]} opening the words before the value, and the value
 * @property {(value: number, summary: Summary | undefined, steps: number) => number[]} neighbours
 * @property {(value: number) => number} safe in few digits, rounded to the side on which it still meets the target
 */

export const ANSWER_DIGITS = 4;

/** @type {Record<Unknown, Sought>} */
export const UNKNOWNS = {
  bufferSize: {
    name: "Buffer size",
    unit: (units) => units.fluid,
    safe: (value) => roundUp(value, ANSWER_DIGITS),
    opening: (value, shown) => (value === 0 ? ["Even with ", "no buffer"] : ["With a buffer of ", shown]),
    neighbours: (value, _, steps) => evenlySpaced(0, 2 * value, steps),
  },
  outputRate: {
    name: "Output rate",
    unit: (units) => units.rate,
    safe: (value) => roundUp(value, ANSWER_DIGITS),
    opening: (_, shown) => ["With an output rate of ", shown],
    neighbours(value, summary, steps) {
      const spare = value - (summary?.meanInputRate ?? value);
      const reach = spare > 0 ? 0.6 * spare : 0.3 * value;
      return evenlySpaced(value - reach, value + reach, steps);
    },
  },
  sourceCount: {
    name: "Sources",
    unit: () => COUNT,
    safe: (value) => value,
    opening: (value) => ["With up to ", counted(value, "source")],
    neighbours(value, _, steps) {
      const reach = Math.max(4, Math.min(0.25 * value, 3 * Math.sqrt(value)));
      return evenlySpaced(Math.max(1, value - reach), value + reach, steps).map(Math.round);
    },
  },
  meanRate: {
    name: "Mean load",
    unit: (units) => units.rate,
    safe: (value) => roundDown(value, ANSWER_DIGITS),
    opening: (_, shown) => ["With a mean load of up to ", shown],
    neighbours(value, summary, steps) {
      const spare = summary ? summary.meanOutputRate - summary.meanInputRate : 0;
      const reach = Math.min(0.3 * value, spare > 0 ? 0.6 * spare : Infinity);
      return evenlySpaced(value - reach, value + reach, steps);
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
  const counted = partOf(source, part);
  return Number(("count" in counted && counted.count) || 1);
}

/** The same for the load of flows, if it is given. @param {Source} source @param {number} [part] */
export function presentLoad(source, part) {
  const flows = partOf(source, part);
  return flows.type === "flows" ? flows.meanRate : undefined;
}

/** @param {Source} source @param {number} [part] */
function partOf(source, part) {
  return part !== undefined && source.type === "superposition" ? source.sources[part] : source;
}
