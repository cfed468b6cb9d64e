/** What the views have in common: their shape, and the parts that their answers are built from. */
import { element } from "../dom.js";

/**
 * @import { Exchange } from "../api/client.js"
 * @import { Fit, Model, Report, Request, Tail } from "../api/types.js"
 * @import { Child } from "../dom.js"
 * @import { Field, Settings } from "../form/field.js"
 * @import { Form } from "../form/form.js"
 *
 * @typedef {object} View one question that can be asked about a model
 * @property {string} name as it stands in links
 * @property {string} title
 * @property {string} route whose examples open in it
 * @property {Field[]} fields
 * @property {(request: Request) => Settings} settingsFor its fields for an example
 * @property {(question: Question) => Promise<Answer>} solve
 *
 * @typedef {{model: Model, fit?: Fit, form: Form, exchange: Exchange}} Question
 * @typedef {Record<string, string | number | undefined>} Row
 *
 * @typedef {object} Answer
 * @property {Child[]} content
 * @property {Row[]} rows for the table and the CSV file
 * @property {Tail[]} tails all that the charts were given
 * @property {[Report, ...Partial<Report>[]]} reports that of the chief call, then those of any others
 * @property {Settings} [found] values for the fields that this view lets stay empty and the others need
 */

/** A row of headline figures. @param {...([label: string, value: string, note?: string] | false)} entries */
export function figures(...entries) {
  const tiles = entries
    .filter((entry) => entry !== false)
    .map(([label, value, note]) =>
      element(
        "div",
        {},
        element("dt", {}, label),
        element("dd", {}, value),
        note && element("dd", { className: "hint" }, note),
      ),
    );
  return element("dl", { className: "figures" }, ...tiles);
}

/** Side by side where there is room. @param {...Child} parts */
export function columns(...parts) {
  return element("div", { className: "columns" }, ...parts);
}

/** @param {string[]} headings @param {string[][]} rows */
export function table(headings, rows) {
  const head = element("tr", {}, ...headings.map((heading) => element("th", { scope: "col" }, heading)));
  const body = rows.map((cells) => element("tr", {}, ...cells.map((cell) => element("td", {}, cell))));
  return element("table", { className: "numbers" }, element("thead", {}, head), element("tbody", {}, ...body));
}
