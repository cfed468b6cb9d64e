/** Numbers as people read them. */

/** @import { Tail } from "../api/types.js" */

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const MOST_DIGITS = 10;
const ROUGH = 0.01;
export const DIGITS = 3;

/** @param {number} value @returns {string} */
export function decimal(value, digits = DIGITS) {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e7)) return scientific(value, digits);
  return value.toLocaleString("en-US", { maximumSignificantDigits: digits }).replace("-", "−");
}

/** @param {number} value @returns {string} */
export function scientific(value, digits = DIGITS) {
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
  const raised = String(Number(exponent)).replace(/./g, (sign) => SUPERSCRIPTS[Number(sign)] ?? "⁻");
  return Number(mantissa) === 1 ? `10${raised}` : `${decimal(Number(mantissa), digits)} × 10${raised}`;
}

/** @param {number} share */
export function percent(share) {
  return `${decimal(100 * share, digitsFor(share))}%`;
}

/** More digits near 1, since a load of 0.9999 and one of 1 are worlds apart. @param {number} share */
function digitsFor(share) {
  const nines = Math.floor(-Math.log10(Math.abs(1 - share)));
  return Math.min(Math.max(DIGITS, nines + 1), MOST_DIGITS);
}

/** Whether a tail stands far enough clear of its error to be drawn or quoted.
 * @param {Tail} row */
export function isKnown({ tail, error = 0 }) {
  return error <= tail / 2;
}

/** Whether an error would show in a value's usual digits. @param {number} value */
export function isRough(value, error = 0) {
  return value > 0 && error > ROUGH * value;
}

/** " ± 4%" for a rough value, and else nothing. @param {number} value @param {number} error */
export function margin(value, error) {
  return isRough(value, error) ? `\u00a0±\u00a0${percent(roundUp(error / value, 1))}` : "";
}

/** A tail with no more digits than its error supports, with its margin if it is rough, or only its upper limit.
 * One without an error is an approximation.
 * @param {Tail} row */
export function chance(row) {
  const { tail, error } = row;
  if (error === undefined) return `≈\u00a0${decimal(tail, 2)}`;
  if (!isKnown(row)) return `< ${decimal(roundUp(tail + error, 1))}`;
  if (isRough(tail, error)) return decimal(tail, 2) + margin(tail, error);
  const supported = error === 0 ? MOST_DIGITS : Math.floor(Math.log10(tail / error));
  return decimal(tail, Math.min(Math.max(supported, 1), digitsFor(tail)));
}

/** @param {number} value at least 0 @param {number} digits */
export function roundUp(value, digits) {
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
  const nearest = Number(`${mantissa}e${exponent}`);
  if (nearest >= value) return nearest;
  return Number(`${Number(mantissa.replace(".", "")) + 1}e${Number(exponent) - digits + 1}`);
}

/** @param {number} value at least 0 @param {number} digits */
export function roundDown(value, digits) {
  const [mantissa, exponent] = value.toExponential().split("e");
  return Number(`${mantissa.slice(0, digits + 1)}e${exponent}`);
}

/** Without the rounding error that makes 1 − 0.7 a long number. @param {number} share */
export function complement(share) {
  return Number((1 - share).toFixed(15));
}

/** @param {number} count @param {string} noun */
export function counted(count, noun) {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}
