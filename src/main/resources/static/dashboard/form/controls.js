/** The kinds of input that a field can have. Each holds its value as text. */
import { element } from "../dom.js";

/**
 * @import { Field, Settings } from "./field.js"
 * @typedef {object} Control
 * @property {HTMLElement} node what goes on the page
 * @property {HTMLElement} input what is labelled, and takes the focus
 * @property {() => string} read
 * @property {(value: string) => void} write
 * @property {(settings: Settings) => void} [refresh] for a control whose look depends on other settings
 */

/** The event by which a control changes settings other than its own. The form hears it. */
export class Edit extends Event {
  static TYPE = "edit";

  /** @param {(settings: Settings) => Settings} changesTo */
  constructor(changesTo) {
    super(Edit.TYPE, { bubbles: true });
    this.changesTo = changesTo;
  }
}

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
  return controlOf(element("select", {}, ...choices(options)));
}

/** A drop-down whose options follow from other settings. A value that is not among them gives way to the first.
 * @param {(settings: Settings) => Record<string, string>} optionsFor @returns {Control} */
export function changingDropDown(optionsFor) {
  const select = element("select");
  let wanted = "";
  select.oninput = () => (wanted = select.value);
  return {
    node: select,
    input: select,
    read: () => select.value,
    write: (value) => (wanted = value),
    refresh(settings) {
      const options = optionsFor(settings);
      select.replaceChildren(...choices(options));
      if (Object.hasOwn(options, wanted)) select.value = wanted;
    },
  };
}

/** @param {Record<string, string>} options */
function choices(options) {
  return Object.entries(options).map(([value, label]) => element("option", { value }, label));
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
