/** What makes a link more than a constant rate: an early drop, and outages. Each is off while its first field is empty. */
import { Problem } from "../api/problem.js";
import { complement } from "../text/format.js";
import { amountOf } from "../text/quantities.js";
import { typed } from "../text/typed-numbers.js";

/**
 * @import { Model, Source, Threshold } from "../api/types.js"
 * @import { Field, Settings } from "../form/field.js"
 * @import { Form } from "../form/form.js"
 */

const USUAL_DROP = 0.1;

/** @type {Field[]} */
export const linkChangeFields = [
  { name: "dropLevel", label: "Drop early above", unit: "fluid", paths: ["model.thresholds"], placeholder: "never" },
  { name: "dropShare", label: "Share dropped", placeholder: `${100 * USUAL_DROP}%` },
  {
    name: "meanUp",
    label: "Mean time up",
    unit: "time",
    paths: ["model.output.transitions[0]"],
    placeholder: "no outages",
  },
  { name: "meanDown", label: "Mean time down", unit: "time", paths: ["model.output.transitions[1]"] },
  {
    name: "downRate",
    label: "Rate while down",
    unit: "rate",
    paths: ["model.output.inputRates[1]"],
    placeholder: "0",
  },
];

/** @param {Model} model with a constant rate @param {Form} form @returns {Model} */
export function withLinkChanges(model, form) {
  const output = readOutages(form);
  if (output && model.bufferTime !== undefined) {
    throw Problem.invalid("bufferSize", "With outages the output rate varies, so enter a size and not a time.");
  }
  return { ...model, outputRate: output ? undefined : model.outputRate, output, thresholds: readDrop(form) };
}

/** @param {Model} model @returns {Settings | undefined} undefined if the fields cannot hold its link */
export function linkChangeSettings({ thresholds = [], output }) {
  const [drop, outages] = [dropSettings(thresholds), output ? outageSettings(output) : {}];
  return drop && outages && { ...drop, ...outages };
}

/** @param {Form} form @returns {Threshold[] | undefined} */
function readDrop(form) {
  const level = form.optionalNumber("dropLevel");
  if (level === undefined) return undefined;
  const share = form.optionalNumber("dropShare") ?? USUAL_DROP;
  if (share < 0 || share > 1) throw Problem.invalid("dropShare", "Must be from 0 to 1, or from 0% to 100%.");
  return [{ level, admit: complement(share) }];
}

/** @param {Threshold[]} thresholds @returns {Settings | undefined} */
function dropSettings([first, ...others]) {
  if (!first) return {};
  const { level, admit, ...more } = first;
  if (admit === undefined || others.length > 0 || Object.keys(more).length > 0) return undefined;
  return { dropLevel: typed(level), dropShare: typed(complement(amountOf(admit))) };
}

/** @param {Form} form @returns {Source | undefined} */
function readOutages(form) {
  const meanUp = form.optionalPositive("meanUp");
  if (meanUp === undefined) return undefined;
  return {
    type: "markov",
    transitions: [
      { from: 0, to: 1, rate: 1 / meanUp },
      { from: 1, to: 0, rate: 1 / form.positive("meanDown") },
    ],
    inputRates: [form.number("outputRate"), form.optionalNumber("downRate") ?? 0],
  };
}

/** @param {Source} output @returns {Settings | undefined} */
function outageSettings(output) {
  if (output.type !== "markov" || output.inputRates.length !== 2 || output.transitions?.length !== 2) return undefined;
  const [fails, recovers] = output.transitions;
  const [up, down] = output.inputRates;
  if (fails.from !== 0 || recovers.from !== 1 || amountOf(up) < amountOf(down)) return undefined;
  return {
    outputRate: typed(up),
    downRate: typed(down),
    meanUp: typed(1 / amountOf(fails.rate)),
    meanDown: typed(1 / amountOf(recovers.rate)),
  };
}
