/** Size it: the smallest buffer or link, or the most sources or load, that meets a target; or what a change would do. */
import { Problem } from "../../api/problem.js";
import { changingDropDown } from "../../form/controls.js";
import { shownIf, shownWhen } from "../../form/field.js";
import { hasBursts } from "../../traffic/bursts.js";
import { isShared, partNames, partTypes } from "../../traffic/model.js";
import { unknownOf } from "../../traffic/sought.js";
import { sizeSharedLink } from "./shared-link.js";
import { sizeModel } from "./sizing.js";
import { solveSweep, sweepFields, sweepSettings } from "./sweep.js";
import { targetFields, targetSettings } from "./target.js";
import { sizeWithBursts } from "./with-bursts.js";

/**
 * @import { Field, Settings } from "../../form/field.js"
 * @import { ModelView } from "../view.js"
 */

const WHOLE = "all";
const SOUGHT = {
  bufferSize: "smallest buffer",
  outputRate: "slowest link",
  sourceCount: "most sources",
  meanRate: "highest load",
};
/** The unknowns that belong to one kind of traffic, and what to say where there is none of it.
 * @type {Record<string, {type: string, otherwise: string}>} */
const OF_TRAFFIC = {
  sourceCount: { type: "onOff", otherwise: "This traffic has no sources to count. For flows, take the load." },
  meanRate: { type: "flows", otherwise: "Only flows have a load to vary. For on-off traffic, take the sources." },
};

/** @type {Field} */
const partField = {
  name: "part",
  label: "Of the class",
  control: () => changingDropDown(partOptions),
  shown: (settings) => Object.keys(partOptions(settings)).length > 0,
};

/** The approximation knows only the long run. @type {Field} */
const methodField = {
  name: "sizeMethod",
  label: "Method",
  options: { auto: "automatic", approximation: "approximation" },
  shown: (settings) =>
    (settings.solveFor === "sweep" || settings.target !== "overflow") &&
    !(settings.traffic === "trace" && hasBursts(settings)),
};

/** @type {ModelView} */
export const sizeIt = {
  name: "size",
  title: "Size it",
  routes: ["sizing", "sweep", "traces/fit"],
  fields: shownIf(
    (settings) => !isShared(settings),
    [
      { name: "solveFor", label: "Find the", options: { ...SOUGHT, sweep: "effect of a change" } },
      ...shownWhen("solveFor", ["sweep"], sweepFields.slice(0, 1)),
      partField,
      ...shownWhen("solveFor", ["sweep"], sweepFields.slice(1)),
      ...shownWhen("solveFor", Object.keys(SOUGHT), targetFields),
      methodField,
    ],
  ),

  settingsFor(example, route) {
    const {
      solveFor = "bufferSize",
      part = WHOLE,
      target = {},
      targets = [target],
      initial = {},
      method = "auto",
    } = example;
    const question = route === "sweep" ? sweepSettings(example) : { solveFor, ...targetSettings(targets, initial) };
    return { ...question, part: String(part), sizeMethod: method };
  },

  solve(question) {
    const { shared, form } = question;
    if (shared) return sizeSharedLink(shared, question);
    if (hasBursts(form.settingsInUse)) return sizeWithBursts(question);
    const { part: chosen = WHOLE, sizeMethod } = form.settingsInUse;
    const part = chosen === WHOLE ? undefined : Number(chosen);
    const method = sizeMethod === "approximation" ? sizeMethod : undefined;
    if (part === undefined) requireUnknown(form.settings);
    return (form.settings.solveFor === "sweep" ? solveSweep : sizeModel)(question, part, method);
  },
};

/** The classes that have the unknown. In JSON anything can be counted, the whole sum too. @param {Settings} settings */
function partOptions(settings) {
  const unknown = unknownOf(settings);
  if (!OF_TRAFFIC[unknown]) return {};
  const types = partTypes(settings);
  const countsAny = settings.traffic === "json" && unknown === "sourceCount" && types.length > 0;
  const parts = [...partNames(settings).entries()].filter(
    ([at]) => countsAny || types[at] === OF_TRAFFIC[unknown].type,
  );
  return { ...Object.fromEntries(parts), ...(countsAny && { [WHOLE]: "all together" }) };
}

/** With no class chosen, the traffic as a whole must have the unknown. The service judges JSON. @param {Settings} settings */
function requireUnknown(settings) {
  const needs = OF_TRAFFIC[unknownOf(settings)];
  if (!needs || [needs.type, "json"].includes(settings.traffic)) return;
  throw Problem.invalid(settings.solveFor === "sweep" ? "vary" : "solveFor", needs.otherwise);
}
