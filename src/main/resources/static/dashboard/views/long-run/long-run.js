/** The long run: how often the buffer is above each level. */
import { orProblem, Problem } from "../../api/problem.js";
import { evenlySpaced } from "../../charts/axis.js";
import { tailChart, tailCurve } from "../../charts/tail-chart.js";
import { changingDropDown } from "../../form/controls.js";
import { shownIf } from "../../form/field.js";
import { chance, decimal, percent } from "../../text/format.js";
import { isApproximate } from "../../text/precision.js";
import { amountOf } from "../../text/quantities.js";
import { typed, typedList } from "../../text/typed-numbers.js";
import { isShared } from "../../traffic/model.js";
import { figures, findings } from "../view.js";
import { percentileLabel, percentilesField, percentilesText, readDelayProbabilities } from "./percentiles.js";
import { pinButtons, pinsField, readPins } from "./pins.js";
import { solvePriority } from "./priority.js";

/**
 * @import { Exchange } from "../../api/client.js"
 * @import { Stationary, Threshold } from "../../api/types.js"
 * @import { Units } from "../../text/units.js"
 * @import { Pin } from "./pins.js"
 * @import { ModelView } from "../view.js"
 */

const ROUTE = "stationary";
const STEPS = 100;
const CURRENT = "This model";
const METHODS_WITH_PRIORITY = {
  auto: "automatic",
  series: "series",
  closedForm: "closed form",
  simulation: "sampling",
};
const METHODS = { ...METHODS_WITH_PRIORITY, approximation: "approximation" };

/** @type {ModelView} */
export const longRun = {
  name: "longRun",
  title: "Long run",
  routes: [ROUTE, "priority"],
  fields: [
    { name: "topLevel", label: "Levels up to", unit: "fluid", paths: ["levels"], placeholder: "automatic" },
    { name: "delays", label: "Delays to check", unit: "time", paths: ["delays"], placeholder: "none" },
    percentilesField,
    ...shownIf(
      (settings) => !isShared(settings),
      [{ name: "chances", label: "Chances to check", paths: ["tailProbabilities"], placeholder: "none" }],
    ),
    {
      name: "method",
      label: "Method",
      options: METHODS,
      control: () => changingDropDown((settings) => (isShared(settings) ? METHODS_WITH_PRIORITY : METHODS)),
    },
    pinsField,
  ],

  settingsFor: ({ model, levels, delays, delayProbabilities, tailProbabilities, method = "auto" }) => ({
    topLevel:
      levels?.length && (model?.bufferSize ?? model?.bufferTime) === undefined
        ? typed(Math.max(...levels.map(amountOf)))
        : "",
    delays: typedList(delays),
    percentiles: percentilesText(delayProbabilities),
    chances: typedList(tailProbabilities),
    method,
  }),

  async solve({ model, shared, form, exchange }) {
    const { units } = form;
    const { method } = form.settings;
    const topLevel = form.optionalPositive("topLevel");
    const delays = form.optionalNumbers("delays");
    const delayProbabilities = readDelayProbabilities(form);
    if (shared)
      return solvePriority(shared, units, exchange, { method, checked: delays, delayProbabilities, topLevel });
    const pins = readPins(form);

    /** @type {Stationary} */
    const answer = await exchange.post(ROUTE, {
      model,
      levels: topLevel && evenlySpaced(0, topLevel, STEPS),
      delays,
      delayProbabilities,
      tailProbabilities: form.optionalNumbers("chances"),
      method,
    });
    const { points } = answer;
    const pinned = await solvePins(pins, answer, exchange);
    const curves = [{ label: CURRENT, points }, ...pinned];
    const marks = (model.thresholds ?? []).map((threshold) => markOf(threshold, units));
    const chart = tailChart({
      title: "How often the buffer is above each level",
      quantity: "Buffer level",
      unit: units.fluid,
      label: CURRENT,
      points,
      others: pinned.map((pin) => tailCurve(pin.label, pin.points)),
      marks,
      tall: true,
    });
    chart.append(pinButtons(form, pins, model));
    return {
      content: [summaryFigures(answer, units), askedFor(answer, units), chart],
      rows: curves.flatMap((curve) => curve.points.map((row) => (pins.length ? { curve: curve.label, ...row } : row))),
      tails: curves.flatMap((curve) => curve.points),
      reports: [answer, ...pinned],
    };
  },
};

/** Solves each pinned model at the levels of the current one, and approximates it if that one is.
 * @param {Pin[]} pins @param {Stationary} current @param {Exchange} exchange */
async function solvePins(pins, current, exchange) {
  const levels = current.points.map(({ level }) => level);
  const method = isApproximate(current.precision) ? "approximation" : undefined;
  const solved = [];
  for (const { label, model } of pins) {
    /** @type {Stationary | Problem} */
    const answer = await orProblem(exchange.post(ROUTE, { model, levels, method }));
    const pin = answer instanceof Problem ? { points: [], warnings: [answer.message] } : answer;
    solved.push({ ...pin, label, warnings: pin.warnings.map((warning) => `Pinned curve “${label}”: ${warning}`) });
  }
  return solved;
}

/** @param {Stationary} answer @param {Units} units */
function summaryFigures({ summary }, { fluid, rate, time }) {
  const { load, meanInputRate, meanLevel, emptyProbability, meanDelay, lossRatio, lossRatioError } = summary;
  return figures(
    load !== undefined && ["Load", percent(load), `${rate.format(meanInputRate)} offered`],
    ["Mean level", fluid.measured(meanLevel, summary.meanLevelError), `empty ${percent(emptyProbability)} of the time`],
    meanDelay !== undefined && ["Mean delay", time.measured(meanDelay, summary.meanDelayError), "of admitted traffic"],
    lossRatio === undefined
      ? ["Loss", "None", "the buffer is unlimited"]
      : ["Loss", chance({ tail: lossRatio, error: lossRatioError }), "of offered traffic"],
  );
}

/** @param {Stationary} answer @param {Units} units */
function askedFor({ delays = [], delayQuantiles = [], quantiles = [] }, { fluid, time }) {
  return findings([
    ...delays.map((row) => [`Waits over ${time.format(row.delay, 6)}`, chance(row)]),
    ...delayQuantiles.map(({ tail, delay }) => [percentileLabel(tail), time.format(delay)]),
    ...quantiles.map(({ tail, level }) => [`Level at a chance of ${decimal(tail, 6)}`, fluid.format(level)]),
  ]);
}

/** JSON may give its numbers in quotes. @param {Threshold} threshold @param {Units} units */
function markOf({ level, admit, outputRate, source }, { fluid, rate }) {
  const changes = [
    admit !== undefined && `${percent(1 - admit)} dropped`,
    outputRate !== undefined && `output ${rate.format(Number(outputRate))}`,
    source && "senders react",
  ];
  const label = `Above ${fluid.format(Number(level))}: ${changes.filter(Boolean).join(", ") || "no change"}`;
  return { x: Number(level), label };
}
