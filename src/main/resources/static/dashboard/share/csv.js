/** Rows as an RFC 4180 file, with every digit that the service gave. */

/** @import { Row } from "../views/view.js" */

/** A spreadsheet runs a cell that starts like this as a formula. */
const FORMULA = /^[\s=+\-@＝＋－＠]/;

/** Every column that some row has, in the order of first appearance. @param {Row[]} rows */
export function columnsOf(rows) {
  return [...new Set(rows.flatMap(Object.keys))];
}

/** @param {Row[]} rows */
export function toCsv(rows) {
  const columns = columnsOf(rows);
  const lines = [columns, ...rows.map((row) => columns.map((column) => cell(row[column])))];
  return lines.map((cells) => `${cells.join(",")}\r\n`).join("");
}

/** @param {Row[string]} value */
function cell(value) {
  if (typeof value !== "string") return String(value ?? "");
  return `"${FORMULA.test(value) ? "'" : ""}${value.replaceAll('"', '""')}"`;
}
