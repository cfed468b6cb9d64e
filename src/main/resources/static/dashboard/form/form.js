/** Every input of the page. Their text is the page's whole state, apart from a trace file. */
import { Problem } from "../api/problem.js";
import { capitalised } from "../text/plain-words.js";
import { unitsOf } from "../text/units.js";
import { Edit } from "./controls.js";
import { entriesOf, numberIn } from "./entries.js";
import { FieldBox } from "./field.js";
import { UnitLabels } from "./unit-labels.js";

/**
 * @import { Fault } from "../api/problem.js"
 * @import { Field, Settings } from "./field.js"
 */

export class Form {
  /** @type {Map<string, FieldBox>} */
  #boxes = new Map();
  labels = new UnitLabels();

  /** Called when the user has changed a setting. @type {(name: string) => void} */
  onEdit = () => {};

  /** @param {HTMLElement} container @param {Field[]} fields */
  add(container, fields) {
    for (const field of fields) {
      const box = new FieldBox(field);
      box.node.addEventListener("input", () => this.edit(field.name, {}));
      box.node.addEventListener(Edit.TYPE, (event) =>
        this.edit(field.name, /** @type {Edit} */ (event).changesTo(this.settings)),
      );
      this.#boxes.set(field.name, box);
      container.append(box.node);
    }
  }

  /** @returns {Settings} */
  get settings() {
    return Object.fromEntries([...this.#boxes].map(([name, box]) => [name, box.value]));
  }

  /** The settings that it takes to get back to what is shown. @returns {Settings} */
  get settingsInUse() {
    const inUse = this.#shownBoxes().filter((box) => box.value || box.initial || box.field.implied);
    return Object.fromEntries(inUse.map((box) => [box.field.name, box.value]));
  }

  get units() {
    const { fluidUnit, timeUnit } = this.settings;
    return unitsOf(fluidUnit, timeUnit);
  }

  /** Changes some settings, without asking for a new answer. @param {Settings} changes */
  fill(changes) {
    for (const [name, box] of this.#boxes) {
      if (Object.hasOwn(changes, name)) box.value = changes[name];
    }
    this.labels.follow(this.#boxes, this.settings);
    const { settings, units } = this;
    this.#boxes.forEach((box) => box.refresh(settings, units));
  }

  /** Like `fill`, but leaves alone what has a value. @param {Settings} values */
  fillBlanks(values) {
    this.fill(Object.fromEntries(Object.entries(values).filter(([name]) => this.settings[name] === "")));
  }

  /** Starts again from the initial values. @param {Settings} settings */
  reset(settings) {
    this.#boxes.forEach((box) => (box.value = box.initial));
    this.labels.forget();
    this.fill(settings);
  }

  /** Starts again from the settings of a link. @param {Settings} settings */
  restore(settings) {
    this.reset(settings);
    const left = this.#shownBoxes().filter(({ field }) => field.implied && !Object.hasOwn(settings, field.name));
    left.forEach((box) => (box.value = box.field.implied ?? ""));
  }

  /** Changes some settings as the user would. @param {string} name the chief one @param {Settings} changes */
  edit(name, changes) {
    this.fill(changes);
    this.onEdit(name);
  }

  /** @param {string} name */
  number(name) {
    const value = this.optionalNumber(name);
    if (value === undefined) throw Problem.invalid(name, "Enter a number.");
    return value;
  }

  /** @param {string} name */
  optionalNumber(name) {
    const text = this.settings[name];
    return text === "" ? undefined : this.#numberIn(name, text);
  }

  /** @param {string} name */
  positive(name) {
    const value = this.number(name);
    if (value <= 0) throw Problem.invalid(name, "Must be above 0.");
    return value;
  }

  /** @param {string} name */
  optionalPositive(name) {
    return this.settings[name] === "" ? undefined : this.positive(name);
  }

  /** @param {string} name */
  numbers(name) {
    return entriesOf(this.settings[name]).map((entry) => this.#numberIn(name, entry));
  }

  /** Like `numbers`, but nothing for an empty field. @param {string} name */
  optionalNumbers(name) {
    const values = this.numbers(name);
    return values.length > 0 ? values : undefined;
  }

  /** Shows each fault beside its field, and clears the others.
   * @param {Fault[]} faults @returns {FieldBox[]} the fields at fault */
  mark(faults) {
    this.#boxes.forEach((box) => (box.error = ""));
    return faults.flatMap(({ field, message }) => {
      const box = this.#shownBoxes().find((candidate) => holds(candidate.field, field));
      if (!box) return [];
      const holdsMore = box.field.wide && field.includes(".");
      box.error = holdsMore ? `${field}: ${message}` : message.replace(/^[a-z]+ /, capitalised);
      return [box];
    });
  }

  /** @param {string} name @param {string} text */
  #numberIn(name, text) {
    return numberIn(name, text, this.#boxes.get(name)?.dimensions(this.settings) ?? []);
  }

  #shownBoxes() {
    return [...this.#boxes.values()].filter((box) => !box.node.hidden);
  }
}

/** @param {Field} field @param {string} faulty the name of a setting, or a JSON path */
function holds({ name, paths = [] }, faulty) {
  const within = (/** @type {string} */ path) => faulty.startsWith(`${path}.`) || faulty.startsWith(`${path}[`);
  return name === faulty || paths.some((path) => path === faulty || within(path));
}
