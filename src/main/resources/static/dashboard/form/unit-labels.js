/** Keeps the page's two unit labels true: a unit in any field turns them to bits or seconds, as it does the numbers. */

/**
 * @import { Dimension } from "../text/quantities.js"
 * @import { FieldBox, Settings } from "./field.js"
 */

/** @type {Record<string, {symbol: string, setBy: Dimension[]}>} */
const LABELS = {
  fluidUnit: { symbol: "bit", setBy: ["fluid", "rate"] },
  timeUnit: { symbol: "s", setBy: ["time", "rate", "frequency"] },
};

export class UnitLabels {
  /** By the name of each label that a unit now sets: what to say of the choice that it replaced, if there was one.
   * @type {Map<string, string>} */
  #fixed = new Map();

  /** @param {string} name that of a label */
  isFixed(name) {
    return this.#fixed.has(name);
  }

  get notices() {
    return [...this.#fixed.values()].filter(Boolean);
  }

  forget() {
    this.#fixed.clear();
  }

  /** A label stays when the unit goes, since other views, links and JSON carry the numbers on without it.
   * @param {Map<string, FieldBox>} boxes @param {Settings} settings */
  follow(boxes, settings) {
    const shown = [...boxes.values()].filter((box) => box.isShown(settings));
    for (const [name, { symbol, setBy }] of Object.entries(LABELS)) {
      const label = boxes.get(name);
      if (!label) continue;
      const cause = shown.find((box) => box.unitsWritten(settings).some((dimension) => setBy.includes(dimension)));
      label.disabled = cause !== undefined;
      if (!cause) {
        this.#fixed.delete(name);
      } else if (label.value !== symbol || !this.isFixed(name)) {
        this.#fixed.set(name, ["", symbol].includes(label.value) ? "" : noticeOf(cause, label, symbol));
        label.value = symbol;
      }
    }
  }
}

/** @param {FieldBox} cause @param {FieldBox} label @param {string} symbol */
function noticeOf(cause, { field: { options = {} }, value }, symbol) {
  return (
    `“${cause.title}” has a unit, so the results and every number without a unit are now in ${options[symbol]}, ` +
    `not in ${options[value]}. Check those numbers.`
  );
}
