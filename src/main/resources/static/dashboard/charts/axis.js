/**
 * How an axis maps values to uPlot's coordinates. uPlot gets logarithms, or values divided by a power of ten, because
 * its own scales give out long before a tail of 1e-290 or a level of 1e20.
 */
import { decimal, scientific } from "../text/format.js";

/**
 * @import { Unit } from "../text/units.js"
 * @typedef {object} Axis
 * @property {string} title
 * @property {(value: number) => number | null} toPlot null for a value that has no place on it
 * @property {[number, number]} range in plot coordinates, like the arguments below
 * @property {(position: number) => string} tick
 * @property {(position: number) => string} readout
 * @property {number[]} [steps] the distances between ticks that it allows
 * @typedef {(values: number[]) => Axis} AxisFor
 */

const DECADE_STEPS = [1, 2, 5, 10, 20, 50, 100];

/** @param {string} quantity @param {Unit} unit @returns {AxisFor} */
export function linearAxis(quantity, unit, { fromZero = true, headroom = 0, whole = false } = {}) {
  return (values) => {
    const top = Math.max(0, ...values) || 1;
    const bottom = fromZero ? 0 : Math.min(...values);
    const scale = whole ? 1 : 10 ** Math.floor(Math.log10(top));
    return {
      title: unit.title(quantity),
      toPlot: (value) => value / scale,
      range: [bottom / scale, ((1 + headroom) * top) / scale],
      tick: (position) => unit.tick(position * scale),
      readout: (position) => unit.format(position * scale, 4),
      steps: whole ? [0, 1, 2, 3, 4, 5, 6].flatMap((power) => [1, 2, 5].map((step) => step * 10 ** power)) : undefined,
    };
  };
}

/** A logarithmic axis of probabilities, in whole decades.
 * @param {string} title @param {number} floor lower values run off the chart @returns {AxisFor} */
export function chanceAxis(title, floor = 0) {
  return (values) => {
    const decades = values.filter((value) => value > 0).map((value) => Math.log10(Math.max(value, floor)));
    const top = decades.length === 0 ? 0 : Math.min(0, Math.ceil(Math.max(...decades)));
    // A curve that ends a rounding error below a decade does not need the next one.
    const bottom = Math.floor(Math.min(top - 1, ...decades) + 0.01);
    return {
      title,
      toPlot: (value) => (value > 0 ? Math.log10(value) : null),
      range: [bottom, top],
      tick: decadeLabel,
      readout: (position) => decimal(10 ** position),
      steps: DECADE_STEPS,
    };
  };
}

/** @param {number} exponent */
export function decadeLabel(exponent) {
  return exponent >= -2 ? decimal(10 ** exponent) : scientific(10 ** exponent);
}

/** @param {number} from @param {number} to @param {number} steps @returns {number[]} both ends included */
export function evenlySpaced(from, to, steps) {
  return Array.from({ length: steps + 1 }, (_, step) => Number((from + ((to - from) * step) / steps).toPrecision(12)));
}
