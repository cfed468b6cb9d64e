/** The long run: how often the buffer is above each level. */
import { orProblem, Problem } from "../api/problem.js";
import { evenlySpaced } from "../charts/axis.js";
import { tailChart, tailCurve } from "../charts/tail-chart.js";
import { element } from "../dom.js";
import { chance, decimal, percent } from "../text/format.js";
import { typed, typedList } from "../text/typed-numbers.js";
import { pinButtons, pinsField, readPins } from "./pins.js";
import { figures } from "./view.js";

/**
 * @import { Exchange } from "../api/client.js"
 * @import { Stationary } from "../api/types.js"
 * @import { Units } from "../text/units.js"
 * @import { Pin } from "./pins.js"
 * @import { View } from "./view.js"
 */

const ROUTE = "stationary";
const STEPS = 100;
const CURRENT = "This model";

/** @type {View} */
export const longRun = {
  name: "longRun",
  title: "Long run",
  route: ROUTE,
  fields: [
    { name: "topLevel", label: "Levels up to", unit: "fluid", paths: ["levels"], placeholder: "automatic" },
    { name: "delays", label: "Delays to check", unit: "time", paths: ["delays"], placeholder: "none" },
    { name: "chances", label: "Chances to check", paths: ["tailProbabilities"], placeholder: "none" },
    { name: "method", label: "Method", options: { auto: "automatic", series: "series", closedForm: "closed form" } },
    pinsField,
  ],

  settingsFor: ({ model, levels, delays, tailProbabilities, method = "auto" }) => ({
    topLevel: levels && model.bufferSize === undefined ? typed(Math.max(...levels)) : "",
    delays: typedList(delays),
    chances: typedList(tailProbabilities),
    method,
  }),

  async solve({ model, form, exchange }) {
    const { units } = form;
    const pins = readPins(form);
    const topLevel = form.optionalNumber("topLevel");
    if (topLevel !== undefined && topLevel <= 0) throw Problem.invalid("topLevel", "Must be above 0.");

    /** @type {Stationary} */
    const answer = await exchange.post(ROUTE, {
      model,
      levels: topLevel && evenlySpaced(0, topLevel, STEPS),
      delays: unlessEmpty(form.numbers("delays")),
      tailProbabilities: unlessEmpty(form.numbers("chances")),
      method: form.settings.method,
    });
    const { points } = answer;
    const pinned = await solvePins(pins, answer, exchange);
    const curves = [{ label: CURRENT, points }, ...pinned];
    const chart = tailChart({
      title: "How often the buffer is above each level",
      quantity: "Buffer level",
      unit: units.fluid,
      label: CURRENT,
      points,
      others: pinned.map((pin) => tailCurve(pin.label, pin.points)),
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

/** Solves each pinned model at the levels of the current one.
 * @param {Pin[]} pins @param {Stationary} current @param {Exchange} exchange */
async function solvePins(pins, current, exchange) {
  const levels = current.points.map(({ level }) => level);
  const solved = [];
  for (const { label, model } of pins) {
    /** @type {Stationary | Problem} */
    const answer = await orProblem(exchange.post(ROUTE, { model, levels }));
    const pin = answer instanceof Problem ? { points: [], warnings: [answer.message] } : answer;
    solved.push({ ...pin, label, warnings: pin.warnings.map((warning) => `Pinned curve “${label}”: ${warning}`) });
  }
  return solved;
}

/** @param {Stationary} answer @param {Units} units */
function summaryFigures({ summary }, { fluid, rate, time }) {
  const { load, meanInputRate, meanLevel, emptyProbability, meanDelay, lossRatio, lossRatioError = 0 } = summary;
  return figures(
    load !== undefined && ["Load", percent(load), `${rate.format(meanInputRate)} offered`],
    ["Mean level", fluid.format(meanLevel), `empty ${percent(emptyProbability)} of the time`],
    meanDelay !== undefined && ["Mean delay", time.format(meanDelay), "of admitted traffic"],
    lossRatio === undefined
      ? ["Loss", "None", "the buffer is unlimited"]
      : ["Loss", chance({ tail: lossRatio, error: lossRatioError }), "of offered traffic"],
  );
}

/** @param {Stationary} answer @param {Units} units */
function askedFor({ delays = [], quantiles = [] }, { fluid, time }) {
  const finding = (/** @type {string} */ label, /** @type {string} */ value) =>
    element("div", {}, element("dt", {}, label), element("dd", {}, value));
  const findings = [
    ...delays.map((row) => finding(`Waits over ${time.format(row.delay, 6)}`, chance(row))),
    ...quantiles.map(({ tail, level }) => finding(`Level at a chance of ${decimal(tail, 6)}`, fluid.format(level))),
  ];
  return findings.length > 0 && element("dl", { className: "findings" }, ...findings);
}

/** @param {number[]} values */
function unlessEmpty(values) {
  return values.length > 0 ? values : undefined;
}
