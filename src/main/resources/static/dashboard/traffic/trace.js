/** Measured traffic: the chosen file, how it is read, and the source that the service fits to it. */
import { Problem } from "../api/problem.js";
import { element } from "../dom.js";
import { roundUp } from "../text/format.js";
import { shownWhen } from "../form/field.js";
import { parseQuantity } from "../text/quantities.js";
import { typed } from "../text/typed-numbers.js";

/**
 * @import { Exchange } from "../api/client.js"
 * @import { Example } from "../api/examples.js"
 * @import { Fit } from "../api/types.js"
 * @import { Control } from "../form/controls.js"
 * @import { Field, Settings } from "../form/field.js"
 * @import { Form } from "../form/form.js"
 */

const FILE = "traceFile";
export const CAPTURE = "captureFile";
const AS_TYPED = ["kind", "column", "series", "counterBits", "states", "decimal", "unit"];
const OF_TARGET = ["outputRate", "delay", "level", "tail", "bufferSize", "bufferTime", "lossRatio"];
const PARAMETERS = [...AS_TYPED, ...OF_TARGET, "interval", "flowRate", "flowSize", "capture", "captureInterval"];
const FLUID_UNITS = new Map([
  ["bit/s", "bit"],
  ["B/s", "B"],
]);
const MOST_REPLIES = 8;

/** @type {{body: File | string, mediaType: string} | undefined} */
let chosen;
/** @type {File | undefined} */
let capture;
/** The latest replies about the chosen file, by their calls, the oldest first. @type {Map<string, unknown>} */
const replies = new Map();
/** The mean rate of the trace that the question on show was made for. @type {number | undefined} */
let askedAbout;
/** The unit that the file was last found to have; null for a user's file until it is read.
 * @type {string | undefined | null} */
let adoptedUnit;
/** Whether a unit in some field has had the file read in bits. */
let wasInBits = false;

/** @type {Field[]} */
export const traceFields = [
  {
    name: FILE,
    label: "Trace file",
    wide: true,
    control: () => fileChooser("Drop an export of your monitoring tool, or choose a file", chooseFile),
  },
  {
    name: "kind",
    label: "Each value is",
    wide: true,
    options: {
      "": "what the file says, or else a rate",
      rate: "a rate, per second",
      volume: "the volume of one interval",
      counter: "a running total",
    },
  },
  { name: "series", label: "Series", placeholder: "all" },
  { name: "column", label: "Column", placeholder: "automatic" },
  { name: "interval", label: "Interval", unit: "time", placeholder: "from the file" },
  { name: "unit", label: "Values are in", placeholder: "from the file", hint: "Such as Mbit/s" },
  { name: "decimal", label: "Decimal mark", options: { "": "automatic", point: "point", comma: "comma" } },
  { name: "states", label: "States to fit", placeholder: "automatic" },
  { name: "backtestLevels", label: "Backtest at", placeholder: "0.1, 1, 10", hint: "Levels, in intervals" },
  ...shownWhen(
    "kind",
    ["counter"],
    [{ name: "counterBits", label: "Counter size", placeholder: "automatic", hint: "32 or 64 bits" }],
  ),
];

/** @param {string} prompt @param {(file: File) => void} take @returns {Control} its value is only the name of the file */
export function fileChooser(prompt, take) {
  const input = element("input", { type: "file" });
  const name = element("strong");
  const node = element("label", { className: "drop-zone" }, input, name, prompt);
  input.oninput = () => {
    const file = input.files?.[0];
    if (file) {
      take(file);
      name.textContent = file.name;
    }
    input.value = "";
  };
  return { node, input, read: () => name.textContent ?? "", write: (value) => (name.textContent = value) };
}

/** @param {File} file @returns {Settings} those that show it */
export function chooseFile(file) {
  choose(file, /\.json$/i.test(file.name) ? "application/json" : "text/csv");
  adoptedUnit = null;
  return { traffic: "trace", [FILE]: file.name };
}

/** @param {File} file @returns {Settings} those that show it */
export function chooseCapture(file) {
  capture = file;
  replies.clear();
  return { [CAPTURE]: file.name };
}

/** @param {Example} example @returns {Settings} those that show it */
export function chooseExample({ title, body, mediaType, parameters }) {
  choose(typeof body === "string" ? body : JSON.stringify(body), mediaType);
  const reading = [...AS_TYPED, "interval"].map((name) => [name, parameters[name] ?? ""]);
  const backtestLevels = (parameters.levels ?? "").replaceAll(",", ", ");
  return { traffic: "trace", [FILE]: title, ...Object.fromEntries(reading), backtestLevels };
}

/** @param {File | string} body @param {string} mediaType */
function choose(body, mediaType) {
  chosen = { body, mediaType };
  replies.clear();
  askedAbout = adoptedUnit = undefined;
  wasInBits = false;
}

/** @param {Form} form @param {Exchange} exchange */
export async function fitTrace(form, exchange) {
  const levels = form.numbers("backtestLevels").join(",");
  /** @type {Fit} */
  const asRead = await postTrace("fit", { levels, unit: "" }, form, exchange);
  const isNew = asRead.trace.meanRate !== askedAbout;
  // The first question replaces these, so a unit that they hold from other traffic has no say in how the file is read.
  if (isNew)
    form.fill({
      outputRate: "",
      bufferSize: "",
      solveFor: "outputRate",
      target: "level",
      targetLevel: "",
      targetLoss: "",
    });
  const isConverted = isInBits(form) && asRead.trace.unit !== "bit/s";
  if (isConverted) exchange.calls.pop();
  /** @type {Fit} */
  const fit = isConverted ? await postTrace("fit", { levels, inBits: "true" }, form, exchange) : asRead;
  adoptUnit(fit.trace.unit, form);
  if (isNew) form.fill(firstQuestion(fit));
  askedAbout = asRead.trace.meanRate;
  return fit;
}

/** Once in bits, a file stays so while the label does, or a plain number would change its meaning from view to view.
 * @param {Form} form */
function isInBits(form) {
  const { unit, fluidUnit } = form.settings;
  return form.labels.isFixed("fluidUnit") || unit !== "" || (wasInBits && fluidUnit === "bit");
}

/**
 * A field as a query takes it. A unit goes along as it was typed, since that is what has the service read an export in bits.
 * @param {Form} form @param {string} name @param {"bit" | "bit/s"} [inBits] its unit once the file is in bits
 */
export function queryValue(form, name, inBits) {
  const value = form.optionalNumber(name);
  if (parseQuantity(form.settings[name])) return form.settings[name];
  return value !== undefined && inBits && isInBits(form) ? `${value} ${inBits}` : value;
}

/**
 * Posts the chosen file with the reading parameters, unless a recent reply still holds.
 * @param {"fit" | "plan"} route @param {Record<string, string | number | undefined>} more parameters of that route
 * @param {Form} form @param {Exchange} exchange @returns {Promise<any>}
 */
export async function postTrace(route, more, form, exchange) {
  const { settings } = form;
  if (!chosen || !settings[FILE]) throw new Problem("no-trace", "Drop a file anywhere on this page.");
  const inUse = form.settingsInUse;
  const reading = Object.fromEntries(AS_TYPED.map((name) => [name, inUse[name]]));
  const given = Object.entries({ ...reading, interval: queryValue(form, "interval"), ...more })
    .map(([name, value]) => [name, String(value ?? "")])
    .filter(([, value]) => value !== "");
  const path = `v1/traces/${route}?${new URLSearchParams(given)}`;
  const call = { ...chosen, path, capture: route === "plan" && inUse[CAPTURE] ? capture : undefined };
  const key = call.capture ? `${path} ${CAPTURE}` : path;
  const reply = replies.get(key) ?? (await exchange.send(call).catch((failure) => blame(failure, settings)));
  replies.delete(key);
  replies.set(key, reply);
  [...replies.keys()].slice(0, -MOST_REPLIES).forEach((old) => replies.delete(old));
  exchange.calls.push(call);
  return reply;
}

/** A trace's time is in seconds, and its values may name their unit.
 * @param {string | undefined} unit @param {Form} form */
export function adoptUnit(unit, form) {
  const inUse = isInBits(form) ? "bit/s" : unit;
  wasInBits = isInBits(form) && FLUID_UNITS.has(unit ?? "");
  form.fill({ timeUnit: "s", ...(inUse !== adoptedUnit && { fluidUnit: FLUID_UNITS.get(inUse ?? "") ?? "" }) });
  adoptedUnit = inUse;
}

/** Says where the fault lies in the page's own terms. @param {unknown} failure @param {Settings} settings @returns {never} */
function blame(failure, settings) {
  if (!(failure instanceof Problem && ["invalid-request", "too-large"].includes(failure.code))) throw failure;
  const [{ field = "", message = "" } = {}] = failure.faults;
  if (["series", "column"].includes(field) && !settings[field]) throw new Problem("many-series", failure.message);
  if (field === "unit" && !settings.unit) throw unitNeeded();
  if (field.startsWith("levels")) throw Problem.invalid("backtestLevels", message);
  throw PARAMETERS.includes(field) ? failure : Problem.invalid(FILE, failure.message);
}

export function unitNeeded() {
  return Problem.invalid("unit", "The file does not say. Enter its unit, such as Mbit/s or B/s.");
}

/** A link and a target on the trace's own scale: those of the backtest's middle row.
 * @param {Fit} fit @returns {Settings} */
function firstQuestion({ backtest }) {
  const { level, tail, outputRateByModel } = backtest[Math.floor(backtest.length / 2)];
  return {
    outputRate: typed(roundUp(outputRateByModel, 3)),
    targetLevel: typed(roundUp(level, 2)),
    targetShare: typed(tail),
  };
}
