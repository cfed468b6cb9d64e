/** Measured traffic: the chosen file, and the source that the service fits to it. */
import { Problem } from "../api/problem.js";
import { element } from "../dom.js";
import { roundUp } from "../text/format.js";
import { typed } from "../text/typed-numbers.js";

/**
 * @import { Call, Exchange } from "../api/client.js"
 * @import { Example } from "../api/examples.js"
 * @import { Fit } from "../api/types.js"
 * @import { Control } from "../form/controls.js"
 * @import { Field, Settings } from "../form/field.js"
 * @import { Form } from "../form/form.js"
 */

const FILE = "traceFile";
const PARAMETERS = ["kind", "interval", "column", "states", "decimal"];

/** @type {{body: File | string, mediaType: string} | undefined} */
let chosen;
/** @type {{call: Call, fit: Fit} | undefined} */
let latest;

/** @type {Field[]} */
export const traceFields = [
  { name: FILE, label: "Trace file", wide: true, control: fileChooser },
  {
    name: "kind",
    label: "Each value is",
    wide: true,
    options: { rate: "a rate, per second", volume: "the volume of one interval", counter: "a running total" },
  },
  { name: "interval", label: "Interval", unit: "time", placeholder: "from the file" },
  { name: "column", label: "Column", placeholder: "automatic" },
  { name: "states", label: "States to fit", placeholder: "16" },
  { name: "decimal", label: "Decimal mark", options: { "": "automatic", point: "point", comma: "comma" } },
];

/** @returns {Control} its value is only the name of the file */
function fileChooser() {
  const input = element("input", { type: "file" });
  const name = element("strong");
  const node = element(
    "label",
    { className: "drop-zone" },
    input,
    name,
    "Drop a CSV export or a Prometheus reply, or choose a file",
  );
  input.oninput = () => {
    const file = input.files?.[0];
    if (file) name.textContent = chooseFile(file)[FILE];
    input.value = "";
  };
  return { node, input, read: () => name.textContent ?? "", write: (value) => (name.textContent = value) };
}

/** @param {File} file @returns {Settings} those that show it */
export function chooseFile(file) {
  chosen = { body: file, mediaType: /\.json$/i.test(file.name) ? "application/json" : "text/csv" };
  latest = undefined;
  return { traffic: "trace", [FILE]: file.name };
}

/** @param {Example} example @returns {Settings} those that show it */
export function chooseExample({ title, body, mediaType, parameters }) {
  chosen = { body: typeof body === "string" ? body : JSON.stringify(body), mediaType };
  latest = undefined;
  return { traffic: "trace", [FILE]: title, ...parameters };
}

/** Fits the chosen trace, unless the last fit still holds. @param {Form} form @param {Exchange} exchange */
export async function fitTrace(form, exchange) {
  if (!chosen || !form.settings[FILE]) throw new Problem("no-trace", "Drop a file anywhere on this page.");
  const call = { ...chosen, path: `v1/traces/fit?${query(form)}` };
  if (latest?.call.path !== call.path) {
    /** @type {Fit} */
    const fit = await exchange.send(call).catch(blameFile);
    if (fit.trace.meanRate !== latest?.fit.trace.meanRate) form.fill(firstQuestion(fit));
    latest = { call, fit };
  }
  exchange.calls.push(call);
  return latest.fit;
}

/** @param {Form} form */
function query(form) {
  /** @type {Settings} */
  const values = { ...form.settings, interval: String(form.optionalNumber("interval") ?? "") };
  return new URLSearchParams(PARAMETERS.filter((name) => values[name]).map((name) => [name, values[name]]));
}

/** @param {unknown} failure @returns {never} */
function blameFile(failure) {
  const isAboutFile =
    failure instanceof Problem &&
    ["invalid-request", "too-large"].includes(failure.code) &&
    !failure.faults.some(({ field }) => PARAMETERS.includes(field));
  throw isAboutFile ? Problem.invalid(FILE, failure.message) : failure;
}

/** A link and a target on the trace's own scale: those of the backtest's middle row.
 * @param {Fit} fit @returns {Settings} */
function firstQuestion({ backtest }) {
  const { level, tail, outputRateByModel } = backtest[Math.floor(backtest.length / 2)];
  return {
    timeUnit: "s",
    outputRate: typed(roundUp(outputRateByModel, 3)),
    bufferSize: "",
    solveFor: "outputRate",
    target: "level",
    targetLevel: typed(roundUp(level, 2)),
    targetShare: typed(tail),
  };
}
