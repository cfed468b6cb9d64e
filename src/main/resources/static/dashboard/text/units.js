/** The units that label the service's numbers, and give them SI prefixes. They convert nothing. */
import { decimal, DIGITS, isKnown, isRough, margin, roundUp } from "./format.js";

/** @typedef {Record<"fluid" | "time" | "rate" | "frequency", Unit>} Units */

const LARGE = { 3: "k", 6: "M", 9: "G", 12: "T", 15: "P" };
const SMALL = { "-3": "m", "-6": "µ", "-9": "n", "-12": "p" };
const CLOCK = [
  { symbol: "years", seconds: 365.25 * 86400 },
  { symbol: "days", seconds: 86400 },
  { symbol: "h", seconds: 3600 },
  { symbol: "min", seconds: 60 },
  { symbol: "s", seconds: 1 },
];

export class Unit {
  #prefixes;

  /** @param {string} symbol @param {Record<string, string>} prefixes those that it takes, by their power of ten */
  constructor(symbol, prefixes) {
    this.symbol = symbol;
    this.#prefixes = prefixes;
  }

  /** "64 kbit/s" @param {number} value */
  format(value, digits = DIGITS) {
    const [number, prefix] = this.#split(value, digits);
    return this.symbol ? `${number}\u00a0${prefix}${this.symbol}` : number + prefix;
  }

  /** A mean, which says how rough it is if it was sampled: "64 kbit ± 4%". @param {number} value */
  measured(value, error = 0) {
    if (!isRough(value, error)) return this.format(value);
    return isKnown({ tail: value, error })
      ? this.format(value, 2) + margin(value, error)
      : `< ${this.format(roundUp(value + error, 1))}`;
  }

  /** "64k", for an axis whose title has the symbol. @param {number} value */
  tick(value) {
    return this.#split(value, 7).join("");
  }

  /** "Output rate (bit/s)" @param {string} quantity */
  title(quantity) {
    return this.symbol ? `${quantity} (${this.symbol})` : quantity;
  }

  /** @param {number} value @param {number} digits */
  #split(value, digits) {
    const rounded = Number(value.toPrecision(digits));
    const exponent = 3 * Math.floor(Math.log10(Math.abs(rounded)) / 3);
    const prefix = this.#prefixes[exponent] ?? "";
    return [decimal(prefix ? rounded / 10 ** exponent : rounded, digits), prefix];
  }
}

/** A length of time as people say it: "3.2 days". @param {number} value @param {Unit} unit */
export function span(value, unit, digits = DIGITS) {
  const seconds = value * (CLOCK.find(({ symbol }) => symbol === unit.symbol)?.seconds ?? NaN);
  const clock = clockUnitFor(seconds);
  return clock ? `${decimal(seconds / clock.seconds, digits)}\u00a0${clock.symbol}` : unit.format(value, digits);
}

/** The longest unit of which a time holds a few, unless that is a second. @param {number} seconds */
export function clockUnitFor(seconds) {
  return CLOCK.slice(0, -1).find((clock) => seconds >= 3 * clock.seconds);
}

export const COUNT = new Unit("", LARGE);

/** @param {string} fluid a symbol, or nothing @param {string} time likewise @returns {Units} */
export function unitsOf(fluid, time) {
  return {
    fluid: new Unit(fluid, LARGE),
    time: new Unit(time, time === "s" ? SMALL : time ? {} : LARGE),
    rate: new Unit(fluid && `${fluid}/${time || "time"}`, LARGE),
    frequency: new Unit(time && `/${time}`, LARGE),
  };
}

/** @param {string | undefined} symbol the unit that a trace names @param {Unit} otherwise */
export function rateIn(symbol, otherwise) {
  return symbol ? new Unit(symbol, LARGE) : otherwise;
}
