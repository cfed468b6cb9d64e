/** How far an answer can be trusted, in words. */
import { counted, decimal, isKnown, roundUp } from "./format.js";

/**
 * @import { Tail } from "../api/types.js"
 * @import { Answer } from "../views/view.js"
 */

/** The service holds no smaller tail to a relative tolerance. */
const RELATIVE_FLOOR = 1e-30;

/** @param {Answer["reports"]} reports @param {Tail[]} tails all that the charts were given */
export function precisionInWords(reports, tails) {
  const { method, phases, tolerance, toleranceKind, toleranceMet } = reports[0].precision;
  const isProved = reports.every(({ precision }) => precision?.errorKind !== "estimate");
  const drawn = tails.filter((row) => row.tail > 0 && isKnown(row));
  const errors = drawn.map(({ tail, error }) => (toleranceKind === "relative" ? error / tail : error));
  const worst = decimal(roundUp(largest(errors), 1));
  const passesFloor = toleranceKind === "relative" && drawn.some(({ tail }) => tail < RELATIVE_FLOOR);
  const met = passesFloor ? `met for chances down to ${decimal(RELATIVE_FLOOR)}` : "met";
  const sentences = [
    `The ${toleranceKind} tolerance of ${decimal(tolerance)} was ${toleranceMet ? met : "not met"}.`,
    drawn.length > 0 &&
      `No chance drawn is off by more than ${toleranceKind === "relative" ? `${worst} of its value` : worst}` +
        (isProved ? ", by a proved bound." : ", by the solver’s estimate."),
    leftOut(tails.filter((row) => !isKnown(row))),
    `Method: ${inWords(method)}, on ${counted(phases, "phase")}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

/** "closedForm" and "transform+uniformization" as prose. @param {string} method */
function inWords(method) {
  return method.replace(/[A-Z]/g, " $&").replaceAll("+", " and ").toLowerCase();
}

/** @param {Tail[]} unknown */
function leftOut(unknown) {
  const limit = decimal(roundUp(largest(unknown.map(({ tail, error }) => tail + error)), 1));
  return unknown.length > 0 && `Not drawn: ${counted(unknown.length, "point")} known only to be below ${limit}.`;
}

/** @param {number[]} values */
function largest(values) {
  return values.reduce((most, value) => Math.max(most, value), 0);
}
