/** Over time: how a backlog builds or clears from a given start. */
import { Problem } from "../api/problem.js";
import { chanceAxis, evenlySpaced, linearAxis } from "../charts/axis.js";
import { CURVE_COLOURS, lineChart } from "../charts/line-chart.js";
import { tailChart, tailCurve } from "../charts/tail-chart.js";
import { chance, roundUp } from "../text/format.js";
import { typed, typedList } from "../text/typed-numbers.js";
import { timeScale } from "../traffic/time-scale.js";
import { columns, figures } from "./view.js";

/**
 * @import { Exchange } from "../api/client.js"
 * @import { Request, Transient } from "../api/types.js"
 * @import { Form } from "../form/form.js"
 * @import { Units } from "../text/units.js"
 * @import { View } from "./view.js"
 */

const ROUTE = "transient";
const STEPS = 25;
const TIME_SCALES_SHOWN = 10;

/** @type {View} */
export const overTime = {
  name: "overTime",
  title: "Over time",
  route: ROUTE,
  fields: [
    { name: "horizon", label: "Look ahead", unit: "time", paths: ["times"], placeholder: "automatic" },
    { name: "levels", label: "Levels to watch", unit: "fluid", paths: ["levels"], placeholder: "automatic" },
    { name: "startLevel", label: "Starting backlog", unit: "fluid", paths: ["initial.level"], placeholder: "empty" },
    {
      name: "startState",
      label: "Starting state",
      paths: ["initial.state", "initial.probabilities"],
      placeholder: "as in the long run",
      hint: "Sources on, or customers",
    },
  ],

  settingsFor: ({ times = [], levels, initial = {} }) => ({
    horizon: typed(Math.max(...times)),
    levels: typedList(levels),
    startLevel: typed(initial.level),
    startState: typed(initial.state) || typedList(initial.probabilities),
  }),

  async solve({ model, form, exchange }) {
    const { units } = form;
    const initial = readStart(form);
    const horizon = form.optionalNumber("horizon") ?? roundUp(TIME_SCALES_SHOWN * timeScale(model.source), 1);
    if (horizon <= 0) throw Problem.invalid("horizon", "Must be above 0.");
    const given = [...new Set(form.numbers("levels"))].sort((low, high) => low - high);
    const levels = given.length > 0 ? given : await suggestLevels({ model, initial, times: [horizon] }, exchange);

    /** @type {Transient} */
    const answer = await exchange.post(ROUTE, { model, initial, times: evenlySpaced(0, horizon, STEPS), levels });
    const { points, timeline } = answer;
    return {
      content: present(answer, levels, units),
      rows: points.map((point, index) => ({ ...point, ...timeline[Math.floor(index / levels.length)] })),
      tails: points,
      reports: [answer],
    };
  },
};

/** One number is a state, and several are a probability for each state. @param {Form} form */
function readStart(form) {
  const numbers = form.numbers("startState");
  const source = numbers.length > 1 ? { probabilities: numbers } : { state: numbers[0] };
  return { level: form.optionalNumber("startLevel"), ...source };
}

/** Round levels on the scale of the backlog at the start or the end.
 * @param {Request} request @param {Exchange} exchange */
async function suggestLevels(request, exchange) {
  /** @type {Transient} */
  const { timeline } = await exchange.probe(ROUTE, { ...request, levels: [0] });
  const [{ meanLevel, emptyProbability }] = timeline;
  const backlog = Math.max(request.initial?.level ?? 0, meanLevel / (1 - emptyProbability) || 0);
  const levels = [0.5, 1, 2].map((multiple) => multiple * roundUp(backlog, 1));
  return [0, ...levels.filter((level) => level > 0 && level < (request.model.bufferSize ?? Infinity))];
}

/** @param {Transient} answer @param {number[]} levels @param {Units} units */
function present({ points, timeline, precision }, levels, { fluid, time }) {
  const times = timeline.map((row) => row.time);
  const end = timeline[timeline.length - 1];
  const atEnd = points.slice(-levels.length);
  const highest = atEnd[atEnd.length - 1];
  const when = `at time ${time.format(end.time)}`;
  const stride = Math.ceil(levels.length / CURVE_COLOURS);
  const drawnLevels = levels.filter((_, index) => index % stride === 0);
  const common = { x: times, xAxis: linearAxis("Time", time) };
  return [
    figures(
      ["Mean level", fluid.format(end.meanLevel), when],
      ["Chance of being empty", chance({ tail: end.emptyProbability, error: precision.tolerance }), when],
      [`Chance of being above ${fluid.format(highest.level)}`, chance(highest), when],
    ),
    columns(
      lineChart({
        ...common,
        title: "The mean backlog",
        yAxis: linearAxis("Mean level", fluid, { headroom: 0.05 }),
        curves: [{ label: "Mean level", values: timeline.map((row) => row.meanLevel), style: "filled" }],
      }),
      lineChart({
        ...common,
        title: "The chance of being above each level",
        yAxis: chanceAxis("Chance"),
        curves: drawnLevels.map((level) =>
          tailCurve(
            `> ${fluid.format(level)}`,
            points.filter((point) => point.level === level),
          ),
        ),
      }),
    ),
    stride > 1 &&
      tailChart({
        title: `Every level, ${when}`,
        quantity: "Buffer level",
        unit: fluid,
        label: "Chance",
        points: atEnd,
      }),
  ];
}
