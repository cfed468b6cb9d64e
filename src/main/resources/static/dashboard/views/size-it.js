/** Size it: the smallest buffer or link, or the most sources, that meets a target. */
import { orProblem, Problem } from "../api/problem.js";
import { chanceAxis, linearAxis } from "../charts/axis.js";
import { lineChart } from "../charts/line-chart.js";
import { tailCurve } from "../charts/tail-chart.js";
import { button, element } from "../dom.js";
import { chance, percent, roundUp } from "../text/format.js";
import { typed } from "../text/typed-numbers.js";
import { jsonSettings } from "../traffic/json.js";
import { describeTarget, readTarget, targetFields, targetSettings } from "./target.js";
import { traceReport } from "./trace-report.js";
import { UNKNOWNS } from "./unknowns.js";
import { figures } from "./view.js";

/**
 * @import { Measure, Sizing, Sweep, SweepRow, Tail, Unknown } from "../api/types.js"
 * @import { Form } from "../form/form.js"
 * @import { Units } from "../text/units.js"
 * @import { View } from "./view.js"
 * @typedef {{sizing: Sizing, unknown: Unknown, goal: ReturnType<typeof describeTarget>, units: Units}} Finding
 */

const ROUTE = "sizing";
const ANSWER_DIGITS = 4;
/** How far below the target the axis reaches. */
const ROOM_BELOW = 1e-12;

/** @type {View} */
export const sizeIt = {
  name: "size",
  title: "Size it",
  route: ROUTE,
  fields: [
    {
      name: "solveFor",
      label: "Find the",
      options: { bufferSize: "smallest buffer", outputRate: "slowest link", sourceCount: "most sources" },
    },
    ...targetFields,
  ],

  settingsFor: ({ solveFor = "bufferSize", target = {} }) => ({ solveFor, ...targetSettings(target) }),

  async solve({ model, fit, form, exchange }) {
    const { units } = form;
    const unknown = /** @type {Unknown} */ (form.settings.solveFor);
    const target = readTarget(form);

    /** @type {Sizing} */
    const sizing = await exchange.post(ROUTE, { model, solveFor: unknown, target });
    const { level, delay } = target;
    const values = valuesAround(sizing, unknown);
    /** @type {Sweep | Problem} */
    const swept = await orProblem(exchange.post("sweep", { model: sizing.model, vary: unknown, values, level, delay }));
    const sweep = swept instanceof Problem ? { rows: [], warnings: [`No curve is drawn. ${swept.message}`] } : swept;
    const { rows } = sweep;

    const finding = { sizing, unknown, goal: describeTarget(target, units), units };
    const tails = rows.map((row) => tailOf(row, finding.goal.measure));
    return {
      content: [
        sentence(finding, form),
        summaryFigures(finding),
        rows.length > 1 && sweepChart(finding, values, tails),
        fit && traceReport(fit, units),
      ],
      rows,
      tails: tails.filter((tail) => tail !== undefined),
      reports: [sizing, sweep],
      // An empty buffer size needs no filling in: it means unlimited.
      found: unknown === "bufferSize" ? {} : { [unknown]: typed(safeValue(finding)) },
    };
  },
};

/** In order, with the answer itself among them. @param {Sizing} sizing @param {Unknown} unknown */
function valuesAround(sizing, unknown) {
  const { value } = sizing;
  const others = UNKNOWNS[unknown].neighbours(sizing).filter((other) => Math.abs(other - value) > 1e-9 * value);
  return [...new Set([value, ...others])].sort((low, high) => low - high);
}

/** @param {SweepRow} row @param {Measure} measure @returns {Tail | undefined} */
function tailOf(row, measure) {
  const tail = row[measure];
  return tail === undefined ? undefined : { tail, error: row[`${measure}Error`] ?? 0 };
}

/** The answer in few digits, rounded to the side on which it still meets the target. @param {Finding} finding */
function safeValue({ sizing, unknown }) {
  return unknown === "sourceCount" ? sizing.value : roundUp(sizing.value, ANSWER_DIGITS);
}

/** @param {Finding} finding @param {Form} form */
function sizedSettings(finding, form) {
  const isJson = form.settings.traffic === "json";
  return isJson ? jsonSettings(finding.sizing.model) : { [finding.unknown]: typed(safeValue(finding)) };
}

/** @param {Finding} finding @param {Form} form */
function sentence(finding, form) {
  const { opening, unit } = UNKNOWNS[finding.unknown];
  const value = safeValue(finding);
  const [before, shown] = opening(value, unit(finding.units).format(value, ANSWER_DIGITS));
  const apply = () => form.edit("view", { ...sizedSettings(finding, form), view: "longRun" });
  return element(
    "div",
    { className: "verdict" },
    element("p", {}, before, element("strong", {}, shown), `, ${finding.goal.clause}.`),
    button("See its long run", apply),
  );
}

/** @param {Finding} finding */
function summaryFigures({ sizing: { achieved, achievedError, summary }, goal, units }) {
  return figures(
    [goal.name, chance({ tail: achieved, error: achievedError })],
    summary.load !== undefined && ["Load", percent(summary.load)],
    ["Mean level", units.fluid.format(summary.meanLevel)],
    summary.meanDelay !== undefined && ["Mean delay", units.time.format(summary.meanDelay)],
  );
}

/** @param {Finding} finding @param {number[]} values @param {(Tail | undefined)[]} tails */
function sweepChart({ sizing, unknown, goal, units }, values, tails) {
  const { name, unit } = UNKNOWNS[unknown];
  const curve = tailCurve(goal.name, tails);
  const answer = curve.values.map((tail, index) => (values[index] === sizing.value ? tail : undefined));
  return lineChart({
    title: "Around the answer",
    xAxis: linearAxis(name, unit(units), { fromZero: false, whole: unknown === "sourceCount" }),
    yAxis: chanceAxis(goal.name, ROOM_BELOW * goal.limit),
    x: values,
    curves: [
      { ...curve, style: "filled" },
      { label: "Target", values: values.map(() => goal.limit), style: "guide" },
      { label: "Answer", values: answer, style: "marker" },
    ],
  });
}
