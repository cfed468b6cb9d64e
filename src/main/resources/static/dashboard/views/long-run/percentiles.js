/** Percentiles of the delay. The service knows each by the share that waits longer. */
import { Problem } from "../../api/problem.js";
import { complement, decimal } from "../../text/format.js";
import { amountOf } from "../../text/quantities.js";

/**
 * @import { Field } from "../../form/field.js"
 * @import { Form } from "../../form/form.js"
 */

const DIGITS = 13;

/** @type {Field} */
export const percentilesField = {
  name: "percentiles",
  label: "Delay percentiles",
  paths: ["delayProbabilities"],
  placeholder: "such as 99.9",
};

/** 99.9, 99.9% and 0.999 are the same one. @param {Form} form */
export function readDelayProbabilities(form) {
  return form.optionalNumbers(percentilesField.name)?.map((value) => {
    const tail = complement(value > 1 ? value / 100 : value);
    if (tail > 0 && tail < 1) return tail;
    throw Problem.invalid(percentilesField.name, "Enter percentiles below 100%, such as 99 or 99.9.");
  });
}

/** @param {number[]} tails */
export function percentilesText(tails = []) {
  return tails.map((tail) => percentile(amountOf(tail))).join(", ");
}

/** @param {number} tail */
export function percentileLabel(tail) {
  return `${percentile(tail)} waits at most`;
}

/** @param {number} tail */
function percentile(tail) {
  return `${decimal(100 * (1 - tail), DIGITS)}%`;
}
