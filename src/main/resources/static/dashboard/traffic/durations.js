/** Random lengths of time, as the forms see them. */

/**
 * @import { Duration } from "../api/types.js"
 * @import { Field } from "../form/field.js"
 */

/** Whether it is given by its mean or its rate, as a form can hold it. @param {Duration | undefined} duration */
export function isPlain(duration) {
  return typeof (duration?.mean ?? duration?.rate) === "number";
}

/** @param {Duration} duration one given by its mean or its rate */
export function meanOf({ mean, rate = NaN }) {
  return mean ?? 1 / rate;
}

/** @param {string} name @param {string} label @param {string[]} durationPaths @returns {Field} */
export function scvField(name, label, durationPaths) {
  const paths = durationPaths.map((path) => `${path}.scv`);
  return { name, label, paths, placeholder: "1 (exponential)", hint: "Variance ÷ mean²" };
}
