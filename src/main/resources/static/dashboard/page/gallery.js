/** The examples: a button for each, and the settings that it loads. */
import { button, byId, element, replaceContent } from "../dom.js";
import { unitsWithin } from "../traffic/json-units.js";
import { settingsFor } from "../traffic/model.js";
import { chooseExample } from "../traffic/trace.js";
import { VIEWS } from "../views/all.js";

/**
 * @import { Example } from "../api/examples.js"
 * @import { Settings } from "../form/field.js"
 */

/** The headings, by the route of their examples. */
const GROUPS = {
  stationary: "Long run",
  priority: "Priority",
  transient: "Over time",
  "first-passage": "Time to overflow or to clear",
  "busy-period": "Busy periods",
  "two-buffer": "Two buffers",
  sizing: "Size it",
  sweep: "The effect of a change",
  "traces/fit": "Traces",
  "traces/plan": "Many links",
};

/** @param {Example[]} examples @param {(example: Example) => void} load */
export function showGallery(examples, load) {
  /** @param {Example} example */
  function entry(example) {
    const choose = button(example.title, () => {
      load(example);
      scrollTo({ top: 0 });
    });
    choose.title = example.description;
    return element("li", {}, choose);
  }

  const groups = Object.entries(GROUPS).map(([route, title]) => {
    const entries = examples.filter((example) => example.route === route).map(entry);
    return entries.length > 0 && element("div", {}, element("h3", {}, title), element("ul", {}, ...entries));
  });
  replaceContent(byId("gallery"), ...groups);
  byId("browse").onclick = () => byId("examples").focus();
}

/** Says which example is on show. @param {Example | undefined} example undefined once the model is the user's own */
export function showCaption(example) {
  const caption = byId("example");
  if (example) replaceContent(caption, element("strong", {}, example.title), element("p", {}, example.description));
  byId("example-title").textContent = example?.title ?? "";
  caption.hidden = !example;
  caption.classList.remove("edited");
  byId("inputs").oninput = () => caption.classList.add("edited");
}

/** @param {Example} example @returns {Settings} */
export function exampleSettings(example) {
  const { route, body } = example;
  const view = VIEWS.find(({ routes }) => routes.includes(route)) ?? VIEWS[0];
  const traffic = route.startsWith("traces/")
    ? chooseExample(example)
    : settingsFor(body.model ?? { classes: body.classes, environment: body.environment, outputRate: body.outputRate });
  const question = "solve" in view ? view.settingsFor(body, route) : view.settingsFor(example.parameters);
  return { view: view.name, ...traffic, ...question, ...unitsOf(example) };
}

/** Where a request has no units, its example's words may: "in bits and seconds", "768 kbit/s". Numbers that are "in Mbit/s" get no unit, as the page would add a prefix of its own.
 *
 * @param {Example} example @returns {Settings} */
function unitsOf({ title, description, body, parameters }) {
  const written = unitsWithin([body, parameters]);
  if (written.includes("fluid") || written.includes("rate")) return { fluidUnit: "bit", timeUnit: "s" };
  const words = `${title} ${description}`;
  if (/\b((kilo|mega|giga)(bit|byte)s|in [kMG]bit)\b/.test(words)) return {};
  const fluidUnit = /\bbytes?\b/i.test(words) ? "B" : /\b[kMG]?bits?\b/.test(words) ? "bit" : "";
  return { fluidUnit, timeUnit: fluidUnit && "s" };
}
