/** What a sizing can find: how each answer reads, and which values around it are worth a look. */
import { evenlySpaced } from "../charts/axis.js";
import { counted } from "../text/format.js";
import { COUNT } from "../text/units.js";

/**
 * @import { Sizing, Unknown } from "../api/types.js"
 * @import { Unit, Units } from "../text/units.js"
 * @typedef {object} Sought
 * @property {string} name
 * @property {(units: Units) => Unit} unit
 * @property {(value: number, shown: string) => [string, string]} opening the words before the value, and the value
 * @property {(sizing: Sizing) => number[]} neighbours
 */

const STEPS = 20;

/** @type {Record<Unknown, Sought>} */
export const UNKNOWNS = {
  bufferSize: {
    name: "Buffer size",
    unit: (units) => units.fluid,
    opening: (value, shown) => (value === 0 ? ["Even with ", "no buffer"] : ["With a buffer of ", shown]),
    neighbours: ({ value }) => evenlySpaced(0, 2 * value, STEPS),
  },
  outputRate: {
    name: "Output rate",
    unit: (units) => units.rate,
    opening: (_, shown) => ["With an output rate of ", shown],
    neighbours({ value, summary }) {
      const spare = value - summary.meanInputRate;
      const reach = spare > 0 ? 0.6 * spare : 0.3 * value;
      return evenlySpaced(value - reach, value + reach, STEPS);
    },
  },
  sourceCount: {
    name: "Sources",
    unit: () => COUNT,
    opening: (value) => ["With up to ", counted(value, "source")],
    neighbours({ value }) {
      const reach = Math.max(4, Math.min(0.25 * value, 3 * Math.sqrt(value)));
      return evenlySpaced(Math.max(1, value - reach), value + reach, STEPS).map(Math.round);
    },
  },
};
