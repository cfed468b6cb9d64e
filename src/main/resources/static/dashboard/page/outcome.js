/** The part of the page that shows work in progress, an answer, or why there is none. */
import { button, byId, element, replaceContent } from "../dom.js";
import { columnsOf } from "../share/csv.js";
import { inPlainWords } from "../text/plain-words.js";
import { precisionInWords } from "../text/precision.js";
import { hint, table } from "../views/view.js";

/**
 * @import { Problem } from "../api/problem.js"
 * @import { Child } from "../dom.js"
 * @import { FieldBox } from "../form/field.js"
 * @import { Answer, Row } from "../views/view.js"
 */

/** @type {Record<string, string>} */
const HEADLINES = {
  "invalid-request": "An input needs a change",
  unauthorized: "The service needs an API key",
  unstable: "This model never settles",
  reducible: "This source has no single long run",
  infeasible: "Nothing meets this target",
  unsupported: "This view cannot solve this model",
  "too-large": "This is too large to solve",
  busy: "The service is busy",
  timeout: "This took too long",
  unreachable: "The service did not answer",
  "no-trace": "Choose a trace",
  "no-capture": "Choose a capture",
  "many-series": "This file holds several series",
  "no-target": "Give a class a target",
  "bad-link": "This link cannot be opened",
};
/** These ask for the next step, and are no failures. */
const PROMPTS = ["no-trace", "no-capture", "many-series", "no-target"];
/** Warnings that say what the whole answer is about. They stand above it, and the others below. */
const CAVEAT = /stands in for the|is an approximation|(samples are|capture is) too (coarse|short|flat|busy)/;
const MOST_ROWS = 1000;

const outcome = byId("outcome");
const progress = byId("progress");
const numbers = byId("numbers", HTMLDetailsElement);
let clock = 0;

/** Quick work shows nothing. The style sheet fades in a bar for slower work, and this adds a clock. */
export function showProgress() {
  stopProgress();
  outcome.ariaBusy = "true";
  const started = performance.now();
  const tick = () => (progress.textContent = `Solving… ${Math.round((performance.now() - started) / 1000)} s`);
  clock = setInterval(tick, 1000);
}

function stopProgress() {
  clearInterval(clock);
  progress.textContent = "";
  outcome.ariaBusy = "false";
}

/** For when the last answer would say nothing about the next. */
export function clearOutcome() {
  for (const id of ["problem", "caveats", "answer", "notes", "rows"]) replaceContent(byId(id));
}

/** They stand with or without an answer, as a changed unit may be why there is none. @param {string[]} notices */
export function showUnitNotices(notices) {
  replaceContent(byId("unit-notices"), ...notices.map((notice) => note("warning", "Units", notice)));
}

/** @param {Answer} answer */
export function showAnswer(answer) {
  const { content, rows, reports } = answer;
  const precision = reports[0]?.precision;
  const focused = outcome.contains(document.activeElement) ? document.activeElement?.id : undefined;
  const warnings = [...new Set(reports.flatMap((report) => report.warnings ?? []))];
  const warningNotes = (/** @type {boolean} */ above) =>
    warnings
      .filter((text) => CAVEAT.test(text) === above)
      .map((text) => note("warning", "Warning", inPlainWords(text)));
  stopProgress();
  outcome.inert = false;
  replaceContent(byId("problem"));
  replaceContent(byId("caveats"), ...warningNotes(true));
  replaceContent(byId("answer"), ...content);
  replaceContent(
    byId("notes"),
    ...warningNotes(false),
    precision && note(precision.toleranceMet ? "precise" : "warning", "Precision", precisionInWords(precision, answer)),
  );
  const showRows = () => replaceContent(byId("rows"), ...(numbers.open ? rowTable(rows) : []));
  numbers.ontoggle = showRows;
  showRows();
  if (focused) document.getElementById(focused)?.focus();
}

/**
 * The last answer stays, faded, so that the page does not jump while a number is half typed.
 * @param {Problem} problem @param {FieldBox[]} faulty the fields beside which it is explained @param {Child} remedy
 */
export function showProblem(problem, faulty, remedy) {
  stopProgress();
  outcome.inert = true;
  const isBesideField = faulty.length > 0 && problem.code === "invalid-request";
  const notice = element(
    "div",
    { className: PROMPTS.includes(problem.code) ? "notice" : "notice failure" },
    element("strong", {}, HEADLINES[problem.code] ?? "Something went wrong"),
    element("p", {}, isBesideField ? `${faulty[0].title}: ${faulty[0].error}` : inPlainWords(problem.message)),
    ...faulty.map((box) => button(`Go to “${box.title}”`, () => box.focus())),
    remedy,
  );
  replaceContent(byId("problem"), notice);
}

/** @param {string} kind @param {string} label @param {string} text */
function note(kind, label, text) {
  return element("p", { className: `note ${kind}` }, element("strong", {}, label), element("span", {}, text));
}

/** @param {Row[]} rows */
function rowTable(rows) {
  const columns = columnsOf(rows);
  const cells = rows.slice(0, MOST_ROWS).map((row) => columns.map((column) => cellText(column, row[column])));
  const rest = rows.length - cells.length;
  return [table(columns, cells), rest > 0 && hint(`The CSV file has ${rest} more.`)];
}

/** @param {string} column @param {Row[string]} value */
function cellText(column, value) {
  if (typeof value !== "number") return value ?? "";
  const rounded = Number(value.toPrecision(/error$/i.test(column) ? 2 : 9));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}
