/** One labelled input, with room for its unit, a hint and an error. */
import { element } from "../dom.js";
import { parseQuantity } from "../text/quantities.js";
import { dropDown, textInput } from "./controls.js";
import { entriesOf } from "./entries.js";

/**
 * @import { Control } from "./controls.js"
 * @import { Dimension } from "../text/quantities.js"
 * @import { Units } from "../text/units.js"
 * @typedef {Record<string, string>} Settings the text of each field, by its name
 * @typedef {object} Field
 * @property {string} name also its name in links, so renaming it needs a new version of the link format
 * @property {string} label
 * @property {string} [owner] tells it from others of the same label: "Class 2"
 * @property {string[]} [paths] where its value goes in a request, which is how the API's errors find it
 * @property {Dimension | ((settings: Settings) => Dimension | undefined)} [unit] what its numbers are of
 * @property {Dimension} [otherUnit] what a number may be of instead, if its unit says so
 * @property {(text: string) => Dimension[]} [unitsIn] finds the units in text that is no list of numbers
 * @property {Record<string, string>} [options] labels by value; the first is chosen at the start
 * @property {string} [initial]
 * @property {string} [implied] what a link means by leaving it out, if that is not the initial value
 * @property {string} [placeholder] what leaving it empty means
 * @property {string} [hint]
 * @property {boolean} [wide]
 * @property {(field: Field) => Control} [control]
 * @property {(settings: Settings) => boolean} [shown]
 */

/** The same fields, shown only while a condition holds.
 * @param {(settings: Settings) => boolean} holds @param {Field[]} fields @returns {Field[]} */
export function shownIf(holds, fields) {
  return fields.map((field) => ({
    ...field,
    shown: (settings) => holds(settings) && (field.shown?.(settings) ?? true),
  }));
}

/** The same fields, shown only while a setting has one of some values.
 * @param {string} name @param {string[]} values @param {Field[]} fields */
export function shownWhen(name, values, fields) {
  return shownIf((settings) => values.includes(settings[name]), fields);
}

export class FieldBox {
  #control;
  #unit = element("span", { className: "unit" });
  #error = element("p", { className: "error" });

  /** @param {Field} field */
  constructor(field) {
    this.field = field;
    this.#control = (field.control ?? (field.options ? dropDown : textInput))(field);
    const { input, node } = this.#control;
    input.id = `field-${field.name}`;
    if (field.owner) input.ariaLabel = this.title;
    const notes = element(
      "div",
      { id: `${input.id}-notes` },
      this.#error,
      field.hint && element("p", { className: "hint" }, field.hint),
    );
    this.#unit.id = `${input.id}-unit`;
    input.setAttribute("aria-describedby", `${this.#unit.id} ${notes.id}`);
    const label = element("label", { htmlFor: input.id }, field.label);
    const control = element("div", { className: "control" }, node, this.#unit);
    this.node = element("div", { className: field.wide ? "field wide" : "field" }, label, control, notes);
    this.value = this.initial;
  }

  get title() {
    const { owner, label } = this.field;
    return owner ? `${owner}, ${label.toLowerCase()}` : label;
  }

  get initial() {
    return this.field.initial ?? Object.keys(this.field.options ?? {})[0] ?? "";
  }

  get value() {
    return this.#control.read();
  }

  /** A value that is not among the field's options counts as the initial one. */
  set value(value) {
    const { options } = this.field;
    this.#control.write(options && !Object.hasOwn(options, value) ? this.initial : value);
  }

  get error() {
    return this.#error.textContent ?? "";
  }

  /** @param {string} message nothing, to clear it */
  set error(message) {
    this.#error.textContent = message;
    this.#control.input.ariaInvalid = message ? "true" : null;
  }

  /** @param {boolean} disabled */
  set disabled(disabled) {
    this.#control.input.toggleAttribute("disabled", disabled);
  }

  /** @param {Settings} settings */
  isShown(settings) {
    return this.field.shown?.(settings) ?? true;
  }

  /** The kinds of unit that it takes, first that of a plain number. @param {Settings} settings */
  dimensions(settings) {
    const { unit, otherUnit } = this.field;
    return [typeof unit === "function" ? unit(settings) : unit, otherUnit].filter((each) => each !== undefined);
  }

  /** The kinds of the fitting units in its text. @param {Settings} settings @returns {Dimension[]} */
  unitsWritten(settings) {
    if (this.field.unitsIn) return this.field.unitsIn(this.value);
    return this.dimensions(settings).filter((dimension) =>
      entriesOf(this.value).some((entry) => parseQuantity(entry)?.dimension === dimension),
    );
  }

  /** @param {Settings} settings @param {Units} units */
  refresh(settings, units) {
    const [dimension] = this.dimensions(settings);
    const hasOwnUnit = dimension && entriesOf(this.value).some(parseQuantity);
    this.node.hidden = !this.isShown(settings);
    this.#unit.textContent = dimension && !hasOwnUnit ? units[dimension].symbol : "";
    this.#control.refresh?.(settings);
  }

  focus() {
    for (const fold of document.querySelectorAll("details")) fold.open ||= fold.contains(this.node);
    this.#control.input.focus();
  }
}
