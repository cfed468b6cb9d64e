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
  paths: ["model.bufferSize", "model.bufferTime", "bufferTime"],
  placeholder: "unlimited",
  hint: "Or a time: 50 ms",
};

/** @param {Form} form @returns {Pick<Model, "bufferSize" | "bufferTime">} */
export function readBuffer(form) {
  return { [isTime(form.settings.bufferSize) ? "bufferTime" : "bufferSize"]: form.optionalNumber("bufferSize") };
}

/** @param {string} text that of a buffer's field */
export function isTime(text) {
  return parseQuantity(text)?.dimension === "time";
}

/** @param {Model} model */
export function bufferText({ bufferSize, bufferTime }) {
  return bufferTime === undefined ? typed(bufferSize) : timeText(bufferTime);
}

/** With its unit, which tells it from a size. @param {number | string} time */
export function timeText(time) {
  return parseQuantity(String(time)) ? String(time) : `${time} s`;
}

/** The same model with its buffer as a size, for a question that names that level. @param {Model} model @returns {Model} */
export function withBufferAsSize(model) {
  const { bufferSize, bufferTime, outputRate } = model;
  const size = Number((Number(bufferTime) * Number(outputRate)).toPrecision(15));
  return bufferSize === undefined && size >= 0 ? { ...model, bufferTime: undefined, bufferSize: size } : model;
}
