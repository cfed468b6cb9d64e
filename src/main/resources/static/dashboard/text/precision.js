/** How far an answer can be trusted, in words. */
import { counted, decimal, isKnown, isRough, roundUp } from "./format.js";

/**
 * @import { Precision, Tail } from "../api/types.js"
 * @import { Answer } from "../views/view.js"
 */

/** The long run holds no smaller tail to a relative tolerance. */
const USUAL_FLOOR = 1e-30;
/** Nor do the routes that invert a transform hold a smaller one than this. */
export const INVERSION_FLOOR = 1e-15;
/** The kinds of error, the least certain first. */
const GROUNDS = {
  confidence: "at four standard errors",
  estimate: "by the solver’s estimate",
  bound: "by a proved bound",
};

/** @param {Precision} precision that of the chief call @param {Answer} answer */
export function precisionInWords(precision, { reports, tails, floor = USUAL_FLOOR }) {
  const { method, phases, tolerance, toleranceKind, toleranceMet, errorKind } = precision;
  if (isApproximate(precision)) return "These figures are an approximation, so the curves have no band of error.";
  const [, grounds] =
    Object.entries(GROUNDS).find(([kind]) => reports.some((each) => each.precision?.errorKind === kind)) ?? [];
  const drawn = tails.filter((row) => row.tail > 0 && isKnown(row));
  const errors = drawn.map(({ tail, error = 0 }) => (toleranceKind === "relative" ? error / tail : error));
  const worst = decimal(roundUp(largest(errors), 1));
  const passesFloor = toleranceKind === "relative" && drawn.some(({ tail }) => tail < floor);
  const met = passesFloor ? `met for chances down to ${decimal(floor)}` : "met";
  const sentences = [
    `The ${toleranceKind} tolerance of ${decimal(tolerance)} was ${toleranceMet ? met : "not met"}.`,
    drawn.length > 0 &&
      `No chance drawn is off by more than ${toleranceKind === "relative" ? `${worst} of its value` : worst}, ${grounds}.`,
    drawn.some(({ tail, error }) => isRough(tail, error)) && "The band around a curve is its error.",
    leftOut(tails.filter((row) => !isKnown(row))),
    `Method: ${inWords(method)}${phases && errorKind !== "confidence" ? `, on ${counted(phases, "phase")}` : ""}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

/** @param {Precision} precision */
export function isApproximate({ errorKind }) {
  return errorKind === "approximation";
}

/** "closedForm" and "transform+uniformization" as prose. @param {string} method */
function inWords(method) {
  return method.replace(/[A-Z]/g, " $&").replaceAll("+", " and ").toLowerCase();
}

/** @param {Tail[]} unknown */
function leftOut(unknown) {
  const limit = decimal(roundUp(largest(unknown.map(({ tail, error = 0 }) => tail + error)), 1));
  return unknown.length > 0 && `Not drawn: ${counted(unknown.length, "point")} known only to be below ${limit}.`;
}

/** @param {number[]} values */
function largest(values) {
  return values.reduce((most, value) => Math.max(most, value), 0);
}
