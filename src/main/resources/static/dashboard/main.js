/** Puts the page together, and opens it on the view in the link or else on an example. Only the gallery waits for the spec. */
import { fetchExamples } from "./api/examples.js";
import { orProblem, Problem } from "./api/problem.js";
import { button, byId } from "./dom.js";
import { Form } from "./form/form.js";
import { onFileDropped } from "./page/file-drop.js";
import { exampleSettings, showCaption, showGallery } from "./page/gallery.js";
import { clearOutcome } from "./page/outcome.js";
import { FIRST_EXAMPLE, FLOWS_EXAMPLE } from "./page/own-examples.js";
import { Solver } from "./page/solver.js";
import { startTheme } from "./page/theme.js";
import { settingsInAddress } from "./share/link.js";
import {
  foldedLinkFields,
  linkFields,
  startingClassSettings,
  startingSettings,
  trafficFields,
  unitFields,
} from "./traffic/model.js";
import { CAPTURE, chooseCapture, chooseFile, traceFields } from "./traffic/trace.js";
import { tabsField, viewFields } from "./views/all.js";

/** @import { Example } from "./api/examples.js" */

const TYPING_PAUSE = 200;
/** After a change to one of these, the last answer says nothing about the next. */
const SUBJECTS = ["view", "traffic", "traceFile", "service", "show", "openedLink"];
const WORTH_RETRYING = ["busy", "timeout", "unreachable", "unauthorized"];

const form = new Form();
const solver = new Solver(form, remedyFor);
/** @type {Example[]} */
let examples = [];

/** @param {string} name the setting that the user changed */
async function onEdit(name) {
  const { view, traffic } = form.settings;
  if (name === "traffic") form.fill(startingSettings(form.settings, solver.traffic));
  form.fill(startingClassSettings(name, form.settings));
  if (name === "traffic" && view === "links" && traffic !== "trace") form.fill({ view: "longRun" });
  if (name === "traceFile")
    form.fill({ view: view === "links" ? view : "size", fluidUnit: "", series: "", column: "", unit: "" });
  if (name === "view") form.fillBlanks(solver.answer?.found ?? {});
  if (name === "openedLink") byId("tabs").focus();
  const changesSubject = SUBJECTS.includes(name);
  if (changesSubject) clearOutcome();
  if (["traffic", "traceFile"].includes(name)) showCaption(undefined);
  const problem = await solver.solve(changesSubject || name === "pins" ? 0 : TYPING_PAUSE);
  if (problem?.code === "many-series" && traceFields.some((field) => field.name === name)) openLinks();
}

function openLinks() {
  form.edit("view", { view: "links" });
}

/** Answers a form that has just been filled afresh. @param {Example} [example] the one that it holds */
function start(example) {
  byId("link-changes", HTMLDetailsElement).open = foldedLinkFields.some(({ name }) => form.settings[name] !== "");
  showCaption(example);
  clearOutcome();
  solver.solve();
}

/** Pinned curves stay, so that one example can be compared with another. @param {Example} example */
function openExample(example) {
  form.reset({ ...exampleSettings(example), pins: form.settings.pins });
  start(example);
}

/** @returns {boolean} whether the address held a link, even a bad one */
function openAddress() {
  try {
    const settings = settingsInAddress();
    if (!settings) return false;
    form.restore(settings.view === "links" ? { ...settings, traffic: "trace" } : settings);
    start();
  } catch (failure) {
    if (!(failure instanceof Problem)) throw failure;
    solver.refuse(failure);
  }
  return true;
}

/** @param {Problem} problem */
function remedyFor({ code, faults }) {
  if (WORTH_RETRYING.includes(code)) return button("Try again", () => solver.solve());
  if (code === "many-series" && form.settings.view !== "links") return button("Open the table of links", openLinks);
  if (faults.some(({ field }) => field === "credit.drainRate")) {
    return button("Use a stable rate", () => form.edit("drainRate", { drainRate: "" }));
  }
  const route = form.settings.view === "links" ? "traces/plan" : "traces/fit";
  const example = code === "no-trace" && examples.find((candidate) => candidate.route === route);
  return example && button(`Open “${example.title}”`, () => openExample(example));
}

startTheme();
form.add(byId("traffic-fields"), trafficFields);
form.add(byId("link-fields"), linkFields);
form.add(byId("link-change-fields"), foldedLinkFields);
form.add(byId("unit-fields"), unitFields);
form.add(byId("tabs"), [tabsField]);
form.add(byId("view-fields"), viewFields);
form.reset({});
form.onEdit = onEdit;
onFileDropped((file, target) =>
  target === byId(`field-${CAPTURE}`)
    ? form.edit(CAPTURE, chooseCapture(file))
    : form.edit("traceFile", chooseFile(file)),
);
addEventListener("hashchange", openAddress);

// On a phone the inputs start folded, so that the answer is on the first screen.
const isNarrow = matchMedia("(width < 900px)");
isNarrow.onchange = () => (byId("inputs", HTMLDetailsElement).open ||= !isNarrow.matches);
byId("inputs", HTMLDetailsElement).open = !isNarrow.matches;

if (!openAddress()) openExample(FIRST_EXAMPLE);

const fetched = await orProblem(fetchExamples());
if (!(fetched instanceof Problem)) {
  examples = [FLOWS_EXAMPLE, ...fetched];
  showGallery(examples, openExample);
}
