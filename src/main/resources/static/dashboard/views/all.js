/** The views, in the order of their tabs. */
import { segments } from "../form/controls.js";
import { shownIf, shownWhen } from "../form/field.js";
import { burstFields } from "../traffic/bursts.js";
import { links } from "./links/links.js";
import { longRun } from "./long-run/long-run.js";
import { overTime } from "./over-time/over-time.js";
import { sizeIt } from "./size-it/size-it.js";
import { twoBuffers } from "./two-buffers.js";

/** @import { Field } from "../form/field.js" */

export const VIEWS = [longRun, overTime, twoBuffers, sizeIt, links];

/** @type {Field} */
export const tabsField = {
  name: "view",
  label: "Question",
  control: segments,
  options: Object.fromEntries(VIEWS.map(({ name, title }) => [name, title])),
};

export const viewFields = [
  ...VIEWS.flatMap(({ name, fields }) => shownWhen("view", [name], fields)),
  ...shownIf(({ view, traffic }) => view === links.name || (view === sizeIt.name && traffic === "trace"), burstFields),
];

/** @param {string} name */
export function viewNamed(name) {
  return VIEWS.find((view) => view.name === name) ?? longRun;
}
