/** The examples: a button for each, and the settings that it loads. */
import { button, byId, element, replaceContent } from "../dom.js";
import { settingsFor } from "../traffic/model.js";
import { chooseExample } from "../traffic/trace.js";
import { VIEWS } from "../views/all.js";
import { sizeIt } from "../views/size-it.js";

/**
 * @import { Example } from "../api/examples.js"
 * @import { Settings } from "../form/field.js"
 */

const TRACES = { title: "Traces", route: "traces/fit" };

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

  const groups = [...VIEWS, TRACES].map(({ title, route }) => {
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
  const view = VIEWS.find(({ route }) => route === example.route);
  const settings = view
    ? { view: view.name, ...settingsFor(example.body.model), ...view.settingsFor(example.body) }
    : { view: sizeIt.name, ...chooseExample(example) };
  return { ...settings, ...unitsOf(example) };
}

/** Requests have no units, but an example's words may: "in bits and seconds", "768 kbit/s".
 * @param {Example} example @returns {Settings} */
function unitsOf({ title, description }) {
  const words = `${title} ${description}`;
  if (/\bkilo(bit|byte)s\b/.test(words)) return {};
  const fluidUnit = /\bbytes?\b/i.test(words) ? "B" : /\b[kMG]?bits?\b/.test(words) ? "bit" : "";
  return { fluidUnit, timeUnit: fluidUnit && "s" };
}
