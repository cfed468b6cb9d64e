/** Size it: the smallest buffer or link, or the most sources, that meets a target; or what a change would do. */
import { changingDropDown } from "../../form/controls.js";
import { shownIf, shownWhen } from "../../form/field.js";
import { isShared, partNames } from "../../traffic/model.js";
import { sizeSharedLink } from "./shared-link.js";
import { sizeModel } from "./sizing.js";
import { solveSweep, sweepFields, sweepSettings } from "./sweep.js";
import { targetFields, targetSettings } from "./target.js";

/**
 * @import { Field, Settings } from "../../form/field.js"
 * @import { ModelView } from "../view.js"
 */

const WHOLE = "all";
const SOUGHT = { bufferSize: "smallest buffer", outputRate: "slowest link", sourceCount: "most sources" };

/** @type {Field} */
const partField = {
  name: "part",
  label: "Of the class",
  control: () => changingDropDown(partOptions),
  shown: (settings) =>
    (settings.solveFor === "sweep" ? settings.vary : settings.solveFor) === "sourceCount" &&
    partNames(settings).length > 0,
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
    ],
  ),

  settingsFor(example, route) {
    const { solveFor = "bufferSize", part = WHOLE, target = {}, initial = {} } = example;
    const question = route === "sweep" ? sweepSettings(example) : { solveFor, ...targetSettings(target, initial) };
    return { ...question, part: String(part) };
  },

  solve(question) {
    const { shared, form } = question;
    if (shared) return sizeSharedLink(shared, question);
    const { part: chosen = WHOLE } = form.settingsInUse;
    const part = chosen === WHOLE ? undefined : Number(chosen);
    return form.settings.solveFor === "sweep" ? solveSweep(question, part) : sizeModel(question, part);
  },
};

/** The form for a mix has no count of its own to find, as a sum in JSON has. @param {Settings} settings */
function partOptions(settings) {
  return {
    ...Object.fromEntries(partNames(settings).entries()),
    ...(settings.traffic === "json" && { [WHOLE]: "all together" }),
  };
}
