/** What the views have in common: their shape, and the parts that their answers are built from. */
import { element } from "../dom.js";

/**
 * @import { Exchange } from "../api/client.js"
 * @import { Report, Request, Tail } from "../api/types.js"
 * @import { Child } from "../dom.js"
 * @import { Field, Settings } from "../form/field.js"
 * @import { Form } from "../form/form.js"
 * @import { Traffic } from "../traffic/model.js"
 *
 * @typedef {object} Tab
 * @property {string} name as it stands in links
 * @property {string} title
 * @property {string[]} routes whose examples open in it
 * @property {Field[]} fields
 *
 * @typedef {Tab & {settingsFor: (example: Request, route: string) => Settings,
 *   solve: (question: Question) => Promise<Answer>}} ModelView asks about a model
 * @typedef {Tab & {settingsFor: (exampleParameters: Record<string, string>) => Settings,
 *   solveFile: (form: Form, exchange: Exchange) => Promise<Answer>}} FileView asks about a trace file as it is
 *
 * @typedef {Traffic & {form: Form, exchange: Exchange}} Question
 * @typedef {Record<string, string | number | undefined>} Row
 *
 * @typedef {object} Answer
 * @property {Child[]} content
 * @property {Row[]} rows for the table and the CSV file
 * @property {Tail[]} tails all that the charts were given
 * @property {Partial<Report>[]} reports that of the chief call, then those of any others
 * @property {number} [floor] the smallest tail to which a relative tolerance applies, if not the usual one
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

/** Small results in a line. @param {string[][]} entries each a label and a value */
export function findings(entries) {
  const items = entries.map(([label, value]) => element("div", {}, element("dt", {}, label), element("dd", {}, value)));
  return items.length > 0 && element("dl", { className: "findings" }, ...items);
}

/** The answer as a sentence.
 * @param {string[]} phrases every second one stands out @param {Child} [action] a button for the next step */
export function verdict(phrases, action) {
  const parts = phrases.map((phrase, index) => (index % 2 ? element("strong", {}, phrase) : phrase));
  return element("div", { className: "verdict" }, element("p", {}, ...parts), action);
}

/** @param {string} text */
export function hint(text) {
  return element("p", { className: "hint" }, text);
}

/** Side by side where there is room. @param {...Child} parts */
export function columns(...parts) {
  return element("div", { className: "columns" }, ...parts);
}

/** @param {string[]} headings @param {Child[][]} rows */
export function table(headings, rows) {
  const head = element("tr", {}, ...headings.map((heading) => element("th", { scope: "col" }, heading)));
  const body = rows.map((cells) => element("tr", {}, ...cells.map((cell) => element("td", {}, cell))));
  return element("table", { className: "numbers" }, element("thead", {}, head), element("tbody", {}, ...body));
}

/** A table that scrolls sideways where it does not fit. @param {string} label @param {HTMLTableElement} wide */
export function scrolling(label, wide) {
  return element("div", { className: "scrolling", role: "region", ariaLabel: label, tabIndex: 0 }, wide);
}

/** For a view that takes classes with priority as one queue. @param {Question} question @param {Answer} answer */
export function ofAllClasses({ shared }, answer) {
  const remark = shared && hint("This is the backlog of all classes together, which priority does not change.");
  return { ...answer, content: [...answer.content, remark] };
}
