/** The model of the API, from and to the fields that describe it. */
import { segments } from "../form/controls.js";
import { shownWhen } from "../form/field.js";
import { parseNumber, typed } from "../text/typed-numbers.js";
import { isUsersOwn, jsonField, jsonSettings, parseModel } from "./json.js";
import { onOff } from "./on-off.js";
import { queue } from "./queue.js";
import { fitTrace, traceFields } from "./trace.js";

/**
 * @import { Exchange } from "../api/client.js"
 * @import { Fit, Model, Source } from "../api/types.js"
 * @import { Field, Settings } from "../form/field.js"
 * @import { Form } from "../form/form.js"
 * @typedef {object} SourceForm
 * @property {Field[]} fields
 * @property {(form: Form) => Source} read
 * @property {(source: Source) => Settings | undefined} settingsFor undefined if the form cannot hold the source
 * @property {(outputRate: number) => Source} starter a source to begin with, on the scale of the link
 */

/** @type {Record<string, SourceForm>} */
const SOURCE_FORMS = { onOff, queue };

/** @type {Field[]} */
export const trafficFields = [
  {
    name: "traffic",
    label: "Kind of traffic",
    wide: true,
    control: segments,
    options: { onOff: "On-off", queue: "Queue", trace: "Trace", json: "JSON" },
  },
  ...shownWhen("traffic", ["onOff"], onOff.fields),
  ...shownWhen("traffic", ["queue"], queue.fields),
  ...shownWhen("traffic", ["trace"], traceFields),
  ...shownWhen("traffic", ["json"], [jsonField]),
];

/** @type {Field[]} */
export const linkFields = [
  ...shownWhen(
    "traffic",
    ["onOff", "queue", "trace"],
    [
      { name: "outputRate", label: "Output rate", unit: "rate", paths: ["model.outputRate"] },
      {
        name: "bufferSize",
        label: "Buffer size",
        unit: "fluid",
        paths: ["model.bufferSize"],
        placeholder: "unlimited",
      },
    ],
  ),
  { name: "fluidUnit", label: "Fluid in", options: { "": "no unit", bit: "bits", B: "bytes", pkt: "packets" } },
  { name: "timeUnit", label: "Time in", options: { "": "no unit", s: "seconds", min: "minutes", h: "hours" } },
];

/** @param {Form} form @param {Exchange} exchange @returns {Promise<{model: Model, fit?: Fit}>} */
export async function readModel(form, exchange) {
  const { traffic, model } = form.settings;
  if (traffic === "json") return { model: parseModel(model) };
  if (traffic !== "trace") return { model: onLink(SOURCE_FORMS[traffic].read(form), form) };
  const fit = await fitTrace(form, exchange);
  return { model: onLink(fit.source, form), fit };
}

/** @param {Source} source @param {Form} form @returns {Model} */
function onLink(source, form) {
  const { view, solveFor } = form.settings;
  const rateIsSought = view === "size" && solveFor === "outputRate";
  return {
    source,
    outputRate: rateIsSought ? form.optionalNumber("outputRate") : form.number("outputRate"),
    bufferSize: form.optionalNumber("bufferSize"),
  };
}

/** Shows a model in a form if one can hold it, and else as JSON. @param {Model} model @returns {Settings} */
export function settingsFor(model) {
  const link = { outputRate: typed(model.outputRate), bufferSize: typed(model.bufferSize) };
  const source = model.output ? undefined : SOURCE_FORMS[model.source.type]?.settingsFor(model.source);
  return source ? { traffic: model.source.type, ...source, ...link } : { ...link, ...jsonSettings(model) };
}

/** What to put in a kind of traffic that was just chosen, so that it has an answer at once.
 * @param {Settings} settings @param {Model | undefined} model the one last read @returns {Settings} */
export function startingSettings(settings, model) {
  if (settings.traffic === "json") return model && !isUsersOwn(settings.model) ? jsonSettings(model) : {};
  const sourceForm = SOURCE_FORMS[settings.traffic];
  if (!sourceForm || sourceForm.fields.some(({ name }) => settings[name] !== "")) return {};
  const outputRate = parseNumber(settings.outputRate) || 1;
  return { ...sourceForm.settingsFor(sourceForm.starter(outputRate)), outputRate: typed(outputRate) };
}
