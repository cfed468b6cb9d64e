/** Random lengths of time, as the forms see them. */
import { amountOf } from "../text/quantities.js";

/**
 * @import { Duration } from "../api/types.js"
 * @import { Field } from "../form/field.js"
 */

/** Whether it is given by its mean or its rate, as a form can hold it. @param {Duration | undefined} duration */
export function isPlain(duration) {
  return (duration?.mean ?? duration?.rate) !== undefined && !duration?.law;
}

/** @param {Duration} duration one given by its mean or its rate */
export function meanOf({ mean, rate }) {
  return mean ?? 1 / amountOf(rate);
}

/** @param {string} name @param {string} label @param {string[]} durationPaths @returns {Field} */
export function scvField(name, label, durationPaths) {
  const paths = durationPaths.map((path) => `${path}.scv`);
  return { name, label, paths, placeholder: "1 (exponential)", hint: "Variance ÷ mean²" };
}
