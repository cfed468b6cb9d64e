/** The kinds of input that a field can have. Each holds its value as text. */
import { element } from "../dom.js";

/**
 * @import { Field } from "./field.js"
 * @typedef {object} Control
 * @property {HTMLElement} node what goes on the page
 * @property {HTMLElement} input what is labelled, and takes the focus
 * @property {() => string} read
 * @property {(value: string) => void} write
 */

/** @param {HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement} input @returns {Control} */
function controlOf(input) {
  return { node: input, input, read: () => input.value.trim(), write: (value) => (input.value = value) };
}

/** @param {Field} field */
export function textInput({ placeholder = "" }) {
  return controlOf(element("input", { placeholder, autocomplete: "off", autocapitalize: "off", spellcheck: false }));
}

export function textArea() {
  return controlOf(element("textarea", { rows: 18, wrap: "off", autocapitalize: "off", spellcheck: false }));
}

/** A setting that belongs in links, but is changed by buttons. */
export function hiddenInput() {
  return controlOf(element("input", { type: "hidden" }));
}

/** @param {Field} field */
export function dropDown({ options = {} }) {
  const choices = Object.entries(options).map(([value, label]) => element("option", { value }, label));
  return controlOf(element("select", {}, ...choices));
}

/** Radio buttons in a row, which the arrow keys move through.
 * @param {Field} field @returns {Control} */
export function segments({ name, label, options = {} }) {
  const radios = Object.keys(options).map((value) => element("input", { type: "radio", name, value }));
  const labels = radios.map((radio) => element("label", {}, radio, options[radio.value]));
  const node = element("div", { className: "segments", role: "radiogroup", ariaLabel: label }, ...labels);
  return {
    node,
    input: node,
    read: () => radios.find((radio) => radio.checked)?.value ?? "",
    write: (value) => radios.forEach((radio) => (radio.checked = radio.value === value)),
  };
}
