/** Over time: the backlog from a given start, the time until it overflows or clears, and how long it usually lasts. */
import { shownWhen } from "../../form/field.js";
import { amountOf } from "../../text/quantities.js";
import { typed, typedList } from "../../text/typed-numbers.js";
import { withBufferAsSize } from "../../traffic/buffer.js";
import { readStart, stateText } from "../start.js";
import { ofAllClasses } from "../view.js";
import { solveBacklog } from "./backlog.js";
import { solveClearing, solveOverflow, solvePeriod } from "./passage.js";

/**
 * @import { Start } from "../../api/types.js"
 * @import { Answer, ModelView, Question } from "../view.js"
 */

/** @type {Record<string, (question: Question, initial: Start) => Promise<Answer>>} */
const SOLVERS = { backlog: solveBacklog, overflow: solveOverflow, clear: solveClearing };

/** @type {ModelView} */
export const overTime = {
  name: "overTime",
  title: "Over time",
  routes: ["transient", "first-passage", "busy-period"],
  fields: [
    {
      name: "show",
      label: "Show",
      options: {
        backlog: "the backlog",
        overflow: "time to overflow",
        clear: "time to clear",
        busy: "busy periods",
        idle: "idle periods",
        cycle: "busy cycles",
      },
    },
    { name: "horizon", label: "Look ahead", unit: "time", paths: ["times"], placeholder: "automatic" },
    ...shownWhen(
      "show",
      ["backlog"],
      [{ name: "levels", label: "Levels to watch", unit: "fluid", paths: ["levels"], placeholder: "automatic" }],
    ),
    ...shownWhen(
      "show",
      ["overflow"],
      [{ name: "above", label: "Overflows at", unit: "fluid", placeholder: "automatic" }],
    ),
    ...shownWhen(
      "show",
      ["clear"],
      [
        {
          name: "backlog",
          label: "Backlog to clear",
          unit: "fluid",
          paths: ["initial.level"],
          placeholder: "automatic",
        },
        { name: "below", label: "Down to", unit: "fluid", placeholder: "empty" },
      ],
    ),
    ...shownWhen(
      "show",
      ["backlog", "overflow"],
      [
        {
          name: "startLevel",
          label: "Starting backlog",
          unit: "fluid",
          paths: ["initial.level"],
          placeholder: "empty",
        },
      ],
    ),
    ...shownWhen("show", Object.keys(SOLVERS), [
      {
        name: "startState",
        label: "Starting state",
        paths: ["initial.state", "initial.probabilities"],
        placeholder: "as in the long run",
        hint: "Sources on, flows or customers",
      },
    ]),
  ],

  settingsFor: ({ times = [], levels, initial = {}, above, below, period = "busy" }, route) => ({
    show: { transient: "backlog", "busy-period": period }[route] ?? (above === undefined ? "clear" : "overflow"),
    horizon: typed(Math.max(0, ...times.map(amountOf)) || undefined),
    levels: typedList(levels),
    above: typed(above),
    below: typed(below || undefined),
    [below === undefined ? "startLevel" : "backlog"]: typed(initial.level),
    startState: stateText(initial),
  }),

  async solve(asked) {
    const question = { ...asked, model: withBufferAsSize(asked.model) };
    const { show } = question.form.settings;
    const start = () => readStart(question.form, show === "clear" ? "backlog" : "startLevel", "startState");
    return ofAllClasses(question, await (SOLVERS[show]?.(question, start()) ?? solvePeriod(question)));
  },
};
