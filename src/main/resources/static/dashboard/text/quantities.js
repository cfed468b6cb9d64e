/** Numbers with units, read into seconds and bits as the service reads them: 20ms, 1d, 5 MB, 10 Gbit/s. */
import { parseNumber } from "./typed-numbers.js";

/**
 * @typedef {"time" | "fluid" | "rate" | "frequency"} Dimension
 * @typedef {{value: number, dimension: Dimension}} Quantity
 */

/** @type {Record<Dimension, {noun: string, examples: string}>} */
export const DIMENSIONS = {
  time: { noun: "a time", examples: "20 ms, 3 min or 1 d" },
  fluid: { noun: "an amount of traffic", examples: "100 kbit, 5 MB or 1 MiB" },
  rate: { noun: "a rate of traffic", examples: "10 Gbit/s or 40 MB/s" },
  frequency: { noun: "a number of events in a time", examples: "12.5/s or 100/h" },
};

const NUMBER_AND_UNIT = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,3})?)\s*([\p{L}/].*)$/u;
const SECONDS = new Map(
  Object.entries({
    ns: 1e-9,
    "us \u00b5s \u03bcs": 1e-6,
    "ms msec": 1e-3,
    "s sec secs second seconds": 1,
    "min mins minute minutes": 60,
    "h hr hour hours": 3600,
    "d day days": 86400,
    "w week weeks": 604800,
  }).flatMap(([names, seconds]) => names.split(" ").map((name) => [name, seconds])),
);
const POWERS = "kmgtp";
const TRAFFIC = new RegExp(
  `^(?<prefix>${anyCase("kilo|mega|giga|tera|peta")}|(?<binary>${anyCase("kibi|mebi|gibi|tebi")}|[KkMGTP]i)|[KkMgGTP])?` +
    ` ?(?:(?<bit>${anyCase("bits?")}|b)|${anyCase("bytes?|octets?")}|B)` +
    `(?<per>ps| ?/ ?(?<time>${anyCase("s|sec|second|min|minute|h|hour")}))?$`,
);
/** Who writes gb may mean bits or bytes. A small m, as in mb, is no prefix at all. */
const DOUBTFUL = /^g ?[bB](ps| ?\/.*)?$/;
/** Fewer than a double holds, which makes 0.1 min exactly 6. */
const EXACT_DIGITS = 15;

/** @param {string} text @returns {Quantity | undefined} undefined unless it is a finite number with a known unit */
export function parseQuantity(text) {
  const [, number, symbol = ""] = NUMBER_AND_UNIT.exec(text.trim()) ?? [];
  const unit = unitNamed(symbol);
  const value = Number((Number(number) * (unit?.value ?? NaN)).toPrecision(EXACT_DIGITS));
  return unit && Number.isFinite(value) ? { value, dimension: unit.dimension } : undefined;
}

/** Whether something that could be meant as a unit follows a number. @param {string} text */
export function seemsToHaveUnit(text) {
  return NUMBER_AND_UNIT.test(text.trim());
}

/** The size of what may be a number, or text with or without a unit; NaN for anything else.
 * @param {number | string | undefined} written */
export function amountOf(written) {
  return typeof written === "string" ? (parseNumber(written) ?? parseQuantity(written)?.value ?? NaN) : Number(written);
}

/** @param {string} symbol @returns {Quantity | undefined} */
function unitNamed(symbol) {
  const seconds = SECONDS.get(symbol);
  if (seconds) return { value: seconds, dimension: "time" };
  const period = symbol.startsWith("/") && SECONDS.get(symbol.slice(1).trim());
  if (period) return { value: 1 / period, dimension: "frequency" };
  const parts = TRAFFIC.exec(symbol)?.groups;
  if (!parts || DOUBTFUL.test(symbol)) return undefined;
  const { prefix, binary, bit, per, time = "s" } = parts;
  const power = prefix ? POWERS.indexOf(prefix[0].toLowerCase()) + 1 : 0;
  const bits = (binary ? 1024 : 1000) ** power * (bit ? 1 : 8);
  return { value: bits / (SECONDS.get(time.toLowerCase()) ?? NaN), dimension: per ? "rate" : "fluid" };
}

/** @param {string} pattern */
function anyCase(pattern) {
  return pattern.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
}
