/** Which part of the model "Size it" finds or varies. Its field may stay empty. */

/** @import { Settings } from "../form/field.js" */

/** @param {Settings} settings */
export function unknownOf({ solveFor, vary }) {
  return solveFor === "sweep" ? vary : solveFor;
}

/** With priority, it is always the output rate. @param {string} parameter @param {Settings} settings */
export function isSought(parameter, settings) {
  return settings.view === "size" && parameter === (hasPriority(settings) ? "outputRate" : unknownOf(settings));
}

/** @param {Settings} settings */
export function hasPriority({ traffic, service }) {
  return traffic === "mix" && service === "priority";
}
