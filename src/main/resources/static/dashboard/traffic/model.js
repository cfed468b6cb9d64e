/** The model of the API, from and to the fields that describe it. */
import { segments } from "../form/controls.js";
import { shownIf, shownWhen } from "../form/field.js";
import { amountOf } from "../text/quantities.js";
import { typed } from "../text/typed-numbers.js";
import { bufferField, bufferText, readBuffer } from "./buffer.js";
import { flows } from "./flows.js";
import { isUsersOwn, jsonField, jsonSettings, parseModel, peekAtModel } from "./json.js";
import { linkChangeFields, linkChangeSettings, withLinkChanges } from "./link-changes.js";
import { classField, classFormChosenBy, classNames, classSettings, mix, readClasses, usualName } from "./mix.js";
import { onOff } from "./on-off.js";
import { queue } from "./queue.js";
import { hasPriority, isSought } from "./sought.js";
import { fitTrace, traceFields } from "./trace.js";

/**
 * @import { Exchange } from "../api/client.js"
 * @import { Fit, Model, SharedLink, Source } from "../api/types.js"
 * @import { Field, Settings } from "../form/field.js"
 * @import { Form } from "../form/form.js"
 *
 * @typedef {object} SourceForm
 * @property {Field[]} fields
 * @property {(form: Form) => Source} read
 * @property {(source: Source) => Settings | undefined} settingsFor undefined if the form cannot hold the source
 * @property {(outputRate: number, current?: Source) => Source} starter a source to begin with, on the link's scale
 *
 * @typedef {object} Traffic all that the left of the page describes
 * @property {Model} model with priority, that of all classes in one queue, which holds as much as theirs together
 * @property {SharedLink} [shared] the classes, if they are served by priority
 * @property {Fit} [fit]
 */

/** @type {Record<string, SourceForm>} */
const SOURCE_FORMS = { onOff, flows, mix, queue };

/** @type {Field[]} */
export const trafficFields = [
  {
    name: "traffic",
    label: "Kind of traffic",
    wide: true,
    control: segments,
    options: { onOff: "On-off", flows: "Flows", mix: "Mix", queue: "Queue", trace: "Trace", json: "JSON" },
  },
  ...Object.entries(SOURCE_FORMS).flatMap(([kind, { fields }]) => shownWhen("traffic", [kind], fields)),
  ...shownWhen("traffic", ["trace"], traceFields),
  ...shownWhen("traffic", ["json"], [jsonField]),
];

const hasLinkFields = (/** @type {Settings} */ { traffic, view }) => traffic !== "json" && view !== "links";
const hasOneBuffer = (/** @type {Settings} */ settings) => hasLinkFields(settings) && !hasPriority(settings);

/** @type {Field[]} */
export const linkFields = [
  ...shownIf(hasLinkFields, [
    {
      name: "outputRate",
      label: "Output rate",
      unit: "rate",
      paths: ["model.outputRate", "model.output.inputRates[0]"],
    },
  ]),
  ...shownIf(hasOneBuffer, [bufferField]),
];

/** @type {Field[]} */
export const unitFields = [
  { name: "fluidUnit", label: "Fluid in", options: { "": "no unit", bit: "bits", B: "bytes", pkt: "packets" } },
  { name: "timeUnit", label: "Time in", options: { "": "no unit", s: "seconds", min: "minutes", h: "hours" } },
];

export const foldedLinkFields = shownIf(hasOneBuffer, linkChangeFields);

/** Whether classes are served by priority, in the form or in JSON. @param {Settings} settings */
export function isShared(settings) {
  return hasPriority(settings) || (settings.traffic === "json" && "classes" in peekAtModel(settings.model));
}

/** The names of the sources in a sum; none if the traffic is not one. @param {Settings} settings */
export function partNames(settings) {
  if (settings.traffic === "mix") return classNames(settings);
  const parts = settings.traffic === "json" && peekAtModel(settings.model).source?.sources;
  return Array.isArray(parts) ? parts.map((_, position) => usualName(position)) : [];
}

/** The type of each of those sources. @param {Settings} settings @returns {unknown[]} */
export function partTypes(settings) {
  const parts = Object(peekAtModel(settings.model).source?.sources);
  return partNames(settings).map((_, position) =>
    settings.traffic === "mix" ? settings[classField(position, "kind")] : parts[position]?.type,
  );
}

/** @param {Form} form @param {Exchange} exchange @returns {Promise<Traffic>} */
export async function readTraffic(form, exchange) {
  const { settings } = form;
  if (settings.traffic === "json") return trafficOf(parseModel(settings.model));
  if (hasPriority(settings)) return trafficOf({ classes: readClasses(form), outputRate: readOutputRate(form) });
  if (settings.traffic !== "trace") return { model: onLink(SOURCE_FORMS[settings.traffic].read(form), form) };
  const fit = await fitTrace(form, exchange);
  return { model: onLink(fit.source, form), fit };
}

/** @param {Model | SharedLink} described @returns {Traffic} */
function trafficOf(described) {
  if (!("classes" in described)) return { model: described };
  const { classes, environment, outputRate } = described;
  const named = classes.map((each, position) => ({ name: usualName(position), ...each }));
  const rates = classes.map(({ inputRates = [] }) => inputRates);
  const total = (/** @type {number} */ state) => rates.reduce((sum, each) => sum + each[state], 0);
  /** @type {Source} */
  const source = environment
    ? { type: "markov", ...environment, inputRates: [...rates[0].keys()].map(total) }
    : { type: "superposition", sources: classes.flatMap((each) => each.source ?? []) };
  return { model: { source, outputRate }, shared: { ...described, classes: named } };
}

/** @param {Source} source @param {Form} form @returns {Model} */
function onLink(source, form) {
  return withLinkChanges({ source, outputRate: readOutputRate(form), ...readBuffer(form) }, form);
}

/** @param {Form} form */
function readOutputRate(form) {
  return isSought("outputRate", form.settings) ? form.optionalNumber("outputRate") : form.number("outputRate");
}

/** Shows a model in a form if one can hold it, and else as JSON.
 * @param {Model | SharedLink} model @returns {Settings} */
export function settingsFor(model) {
  const outputRate = typed(model.outputRate);
  if ("classes" in model) {
    const classes = classSettings(model.classes);
    return { outputRate, ...(classes ? { traffic: "mix", service: "priority", ...classes } : jsonSettings(model)) };
  }
  const traffic = model.source.type === "superposition" ? "mix" : model.source.type;
  const source = SOURCE_FORMS[traffic]?.settingsFor(model.source);
  const changes = linkChangeSettings(model);
  const link = { outputRate, bufferSize: bufferText(model) };
  return { ...link, ...(source && changes ? { traffic, ...source, ...changes } : jsonSettings(model)) };
}

/** What to put in a kind of traffic that was just chosen, so that it has an answer at once.
 * @param {Settings} settings @param {Traffic | undefined} last what was last read @returns {Settings} */
export function startingSettings(settings, last) {
  if (settings.traffic === "json")
    return last && !isUsersOwn(settings.model) ? jsonSettings(last.shared ?? last.model) : {};
  return starterOf(SOURCE_FORMS[settings.traffic], settings, last?.model.source);
}

/** The same for a class of a mix, if the setting that changed is its kind. @param {string} name @param {Settings} settings */
export function startingClassSettings(name, settings) {
  return starterOf(classFormChosenBy(name, settings), settings);
}

/** @param {SourceForm | undefined} sourceForm @param {Settings} settings @param {Source} [current] @returns {Settings} */
function starterOf(sourceForm, settings, current) {
  if (!sourceForm || sourceForm.fields.some(({ name, options }) => !options && settings[name] !== "")) return {};
  const outputRate = amountOf(settings.outputRate);
  return {
    ...sourceForm.settingsFor(sourceForm.starter(outputRate || 1, current)),
    outputRate: outputRate ? settings.outputRate : "1",
  };
}
