/** The buffer, whose one field takes a size, or a time at the output rate. */
import { parseQuantity } from "../text/quantities.js";
import { typed } from "../text/typed-numbers.js";

/**
 * @import { Model } from "../api/types.js"
 * @import { Field } from "../form/field.js"
 * @import { Form } from "../form/form.js"
 */

/** @type {Field} */
export const bufferField = {
  name: "bufferSize",
  label: "Buffer size",
  unit: "fluid",
  otherUnit: "time",
  paths: ["model.bufferSize", "model.bufferTime"],
  placeholder: "unlimited",
  hint: "Or a time: 50 ms",
};

/** @param {Form} form @returns {Pick<Model, "bufferSize" | "bufferTime">} */
export function readBuffer(form) {
  const isTime = parseQuantity(form.settings.bufferSize)?.dimension === "time";
  return { [isTime ? "bufferTime" : "bufferSize"]: form.optionalNumber("bufferSize") };
}

/** @param {Model} model */
export function bufferText({ bufferSize, bufferTime }) {
  if (bufferTime === undefined) return typed(bufferSize);
  return parseQuantity(String(bufferTime)) ? String(bufferTime) : `${bufferTime} s`;
}

/** The same model with its buffer as a size, for a question that names that level. @param {Model} model @returns {Model} */
export function withBufferAsSize(model) {
  const { bufferSize, bufferTime, outputRate } = model;
  const size = Number((Number(bufferTime) * Number(outputRate)).toPrecision(15));
  return bufferSize === undefined && size >= 0 ? { ...model, bufferTime: undefined, bufferSize: size } : model;
}
