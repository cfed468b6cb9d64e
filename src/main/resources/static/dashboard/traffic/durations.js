/** Random lengths of time, as the forms see them. */

/**
 * @import { Duration } from "../api/types.js"
 * @import { Field } from "../form/field.js"
 */

/** @param {Duration} duration one given by its mean or its rate */
export function meanOf({ mean, rate = NaN }) {
  return mean ?? 1 / rate;
}

/** @param {string} name @param {string} label @param {string} path the duration's @returns {Field} */
export function scvField(name, label, path) {
  return { name, label, paths: [`${path}.scv`], placeholder: "1 (exponential)", hint: "Variance ÷ mean²" };
}
