/** Puts the page together, and opens it on the view in the link or else on an example. */
import { fetchExamples } from "./api/examples.js";
import { orProblem, Problem } from "./api/problem.js";
import { button, byId } from "./dom.js";
import { Form } from "./form/form.js";
import { onFileDropped } from "./page/file-drop.js";
import { exampleSettings, showCaption, showGallery } from "./page/gallery.js";
import { clearOutcome } from "./page/outcome.js";
import { Solver } from "./page/solver.js";
import { startTheme } from "./page/theme.js";
import { settingsInAddress } from "./share/link.js";
import { linkFields, startingSettings, trafficFields } from "./traffic/model.js";
import { chooseFile } from "./traffic/trace.js";
import { tabsField, viewFields, viewNamed } from "./views/all.js";

/**
 * @import { Example } from "./api/examples.js"
 * @import { Settings } from "./form/field.js"
 */

const FIRST_EXAMPLE = { route: "stationary", name: "voice-trunk" };
const TYPING_PAUSE = 200;
const WORTH_RETRYING = ["busy", "timeout", "unreachable", "unauthorized"];

const form = new Form();
const solver = new Solver(form, remedyFor);
/** @type {Example[]} */
let examples = [];
/** The examples can arrive late, and must not replace what the user has begun meanwhile. */
let hasEdited = false;

/** @param {string} name the setting that the user changed */
function onEdit(name) {
  hasEdited = true;
  if (name === "traffic") form.fill(startingSettings(form.settings, solver.model));
  if (name === "traceFile") form.fill({ view: "size", fluidUnit: "" });
  if (name === "view") form.fillBlanks(solver.answer?.found ?? {});
  const changesSubject = ["view", "traffic", "traceFile"].includes(name);
  if (changesSubject) clearOutcome();
  if (["traffic", "traceFile"].includes(name)) showCaption(undefined);
  solver.solve(changesSubject || name === "pins" ? 0 : TYPING_PAUSE);
}

/** @param {Settings} settings @param {Example} [example] the one that they come from */
function open(settings, example) {
  form.reset(settings);
  showCaption(example);
  clearOutcome();
  solver.solve();
}

/** Pinned curves stay, so that one example can be compared with another. @param {Example} example */
function openExample(example) {
  open({ ...exampleSettings(example), pins: form.settings.pins }, example);
}

/** Where the spec is switched off there are no examples, and the page opens on a model of its own. */
function openFirstExample() {
  const first = examples.find(({ route, name }) => route === FIRST_EXAMPLE.route && name === FIRST_EXAMPLE.name);
  if (first) openExample(first);
  else open(startingSettings(form.settings, undefined));
}

/** @returns {boolean} whether the address held a link, even a bad one */
function openAddress() {
  try {
    const settings = settingsInAddress();
    if (settings) open(settings);
    return settings !== undefined;
  } catch (failure) {
    if (!(failure instanceof Problem)) throw failure;
    solver.refuse(failure);
    return true;
  }
}

/** @param {Problem} problem */
function remedyFor({ code, faults }) {
  if (WORTH_RETRYING.includes(code)) return button("Try again", () => solver.solve());
  const route = code === "no-trace" ? "traces/fit" : viewNamed(form.settings.view).route;
  const example = examples.find((candidate) => candidate.route === route);
  const exampleHelps = example && faults.length === 0 && ["unsupported", "no-trace"].includes(code);
  return exampleHelps && button(`Open “${example.title}”`, () => openExample(example));
}

startTheme();
form.add(byId("traffic-fields"), trafficFields);
form.add(byId("link-fields"), linkFields);
form.add(byId("tabs"), [tabsField]);
form.add(byId("view-fields"), viewFields);
form.reset({});
form.onEdit = onEdit;
onFileDropped((file) => form.edit("traceFile", chooseFile(file)));
addEventListener("hashchange", openAddress);

// On a phone the inputs start folded, so that the answer is on the first screen.
const isNarrow = matchMedia("(width < 900px)");
isNarrow.onchange = () => (byId("inputs", HTMLDetailsElement).open ||= !isNarrow.matches);
byId("inputs", HTMLDetailsElement).open = !isNarrow.matches;

const hasLink = openAddress();
const fetched = await orProblem(fetchExamples());
if (!(fetched instanceof Problem)) {
  examples = fetched;
  showGallery(examples, openExample);
}
if (!hasLink && !hasEdited) openFirstExample();
