/** The service has no units. These only label its numbers, and give them SI prefixes. */
import { decimal, DIGITS } from "./format.js";

/** @typedef {Record<"fluid" | "time" | "rate" | "frequency", Unit>} Units */

const LARGE = { 3: "k", 6: "M", 9: "G", 12: "T", 15: "P" };
const SMALL = { "-3": "m", "-6": "µ", "-9": "n", "-12": "p" };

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
