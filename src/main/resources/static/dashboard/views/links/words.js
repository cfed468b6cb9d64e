/** How a link's need, headroom, growth and dates read. */
import { decimal, DIGITS, roundDown, roundUp } from "../../text/format.js";

/**
 * @import { PlanRow } from "../../api/types.js"
 * @import { Unit } from "../../text/units.js"
 */

export const NONE = "–";

/** Rounded up, so that it still meets the target. @param {number | undefined} rate @param {Unit} unit */
export function rateText(rate, unit) {
  return rate === undefined ? NONE : unit.format(roundUp(rate, DIGITS));
}

/** A rate that a link needs, which is only a lower bound where its bursts are unseen.
 * @param {PlanRow} row @param {Unit} unit */
export function needText(row, unit, rate = row.requiredRate) {
  return (row.atLeast ? "at least " : "") + rateText(rate, unit);
}

/** With bursts, the highest safe load; without, the fastest flows that the link can stand.
 * @param {PlanRow} row @param {Unit} unit */
export function limitText({ safeUtilization, maxFlowRate, atLeast }, unit) {
  if (safeUtilization !== undefined) return `${atLeast ? "at most " : ""}${Math.floor(1000 * safeUtilization) / 10}%`;
  return maxFlowRate === undefined ? NONE : maxFlowRate === 0 ? "none" : unit.format(roundDown(maxFlowRate, DIGITS));
}

/** Rounded down, so that a link that misses its target never reads "1×". @param {PlanRow} row */
export function headroomText({ headroom, atLeast }) {
  if (headroom === undefined) return NONE;
  return `${atLeast ? "at most " : ""}${headroom < 10 ? (Math.floor(100 * headroom) / 100).toFixed(2) : decimal(Math.floor(headroom))}×`;
}

/** @param {PlanRow} row */
export function growthText({ growthPerYear: growth, growthPerYearError: error = 0 }) {
  if (growth === undefined) return NONE;
  const size = Math.round(Math.abs(100 * growth));
  return `${size === 0 ? "" : growth < 0 ? "−" : "+"}${size}%\u00a0±\u00a0${Math.ceil(100 * error)}`;
}

/** @param {PlanRow} row */
export function isOverloaded({ headroom }) {
  return headroom !== undefined && headroom < 1;
}

/** @param {PlanRow} row */
export function runOutText(row) {
  if (isOverloaded(row)) return "now";
  if (row.atLeast && row.headroom !== undefined) return row.runOut ? `by ${row.runOut}` : "unknown";
  return row.runOut ?? NONE;
}

/** Whether the growth cannot be told from none. @param {PlanRow} row */
export function isFlat({ growthPerYear = 0, growthPerYearError = 0 }) {
  return Math.abs(growthPerYear) <= growthPerYearError;
}
