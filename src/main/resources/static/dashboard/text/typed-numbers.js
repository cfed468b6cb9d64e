/** Numbers as people type them: 0.35, 1e-6, 64k, 20m, 1%. */

/** @type {Record<string, number>} */
const EXPONENTS = { "": 0, "%": -2, n: -9, u: -6, µ: -6, μ: -6, m: -3, k: 3, K: 3, M: 6, G: 9, T: 12 };
const NUMBER = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:[eE]([+-]?\d{1,4}))?\s*(\D?)$/;
const TYPED_DIGITS = 12;

/** @param {string} text @returns {number | undefined} undefined unless the text is one finite number */
export function parseNumber(text) {
  const [, digits, exponent = "0", prefix] = NUMBER.exec(text.trim()) ?? [];
  // Adding exponents, rather than multiplying, keeps 1.1k at exactly 1100.
  const value = Number(`${digits}e${Number(exponent) + EXPONENTS[prefix]}`);
  return Number.isFinite(value) ? value : undefined;
}

/** @param {number | string | undefined} value text, such as a quantity with its unit, stays as it is
 * @returns {string} what one would type for it; nothing for undefined */
export function typed(value) {
  if (typeof value !== "number") return value ?? "";
  const prefix = ["T", "G", "M", "k"].find((candidate) => value >= 10 ** EXPONENTS[candidate] && value < 1e15) ?? "";
  const scaled = Number((value / 10 ** EXPONENTS[prefix]).toPrecision(TYPED_DIGITS));
  return (scaled !== 0 && Math.abs(scaled) < 1e-3 ? scaled.toExponential() : scaled) + prefix;
}

/** @param {number[] | undefined} values */
export function typedList(values = []) {
  return values.map(typed).join(", ");
}

/** The text of a parameter, as a field would hold it. @param {string} text */
export function retyped(text) {
  return typed(parseNumber(text) ?? text);
}
