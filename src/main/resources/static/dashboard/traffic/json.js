/** A whole model as JSON, for what the forms cannot say. */
import { Problem } from "../api/problem.js";
import { textArea } from "../form/controls.js";
import { unitsWithin, withPlainNumbers } from "./json-units.js";

/**
 * @import { Model, SharedLink } from "../api/types.js"
 * @import { Field, Settings } from "../form/field.js"
 */

const LINE_LENGTH = 36;
let printed = "";

/** @type {Field} */
export const jsonField = {
  name: "model",
  label: "Model",
  paths: ["model", "classes", "environment", "outputRate"],
  wide: true,
  control: textArea,
  unitsIn: (text) => unitsWithin(peekAtModel(text)),
  hint: "Any model of the API, with its output and buffer; or the classes and output rate of a link with priority.",
};

/** The service checks all that lies inside. @param {string} text @returns {Model | SharedLink} */
export function parseModel(text) {
  let model;
  try {
    model = JSON.parse(text);
  } catch (failure) {
    throw Problem.invalid(jsonField.name, `This is not JSON. ${/** @type {Error} */ (failure).message}`);
  }
  const parts = model?.classes === undefined ? [model?.source] : model.classes;
  if (!Array.isArray(parts) || parts.length === 0 || !parts.every((part) => part instanceof Object)) {
    throw Problem.invalid(jsonField.name, 'A model looks like {"source": {…}, "outputRate": 1}.');
  }
  return withPlainNumbers(model);
}

/** As much as can be told of text that may be half typed.
 * @param {string} text @returns {{classes?: unknown, source?: {sources?: unknown}}} */
export function peekAtModel(text) {
  try {
    return Object(JSON.parse(text));
  } catch {
    return {};
  }
}

/** Shows a model as JSON. @param {Model | SharedLink} model @returns {Settings} */
export function jsonSettings(model) {
  printed = printJson(model);
  return { traffic: "json", model: printed };
}

/** Whether the field holds text that the page did not write, and so must not overwrite. @param {string} text */
export function isUsersOwn(text) {
  return text !== "" && text !== printed;
}

/** Indents what is long, and keeps short parts and rows of numbers on one line.
 * @param {unknown} value @returns {string} */
function printJson(value, indent = "") {
  if (!(value instanceof Object)) return JSON.stringify(value);
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const parts = Object.entries(value)
    .filter(([, part]) => part !== undefined)
    .map(([key, part]) => (isList ? "" : `${JSON.stringify(key)}: `) + printJson(part, inner));
  const [open, close] = isList ? "[]" : "{}";
  const line = parts.join(", ");
  const fits = line.length <= LINE_LENGTH || (isList && value.every((part) => typeof part === "number"));
  return fits ? open + line + close : `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${close}`;
}
