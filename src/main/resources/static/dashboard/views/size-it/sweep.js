/** The effect of a change: loss, backlog and delay at several buffers, rates, loads or counts. */
import { Problem } from "../../api/problem.js";
import { chanceAxis, linearAxis } from "../../charts/axis.js";
import { lineChart } from "../../charts/line-chart.js";
import { tailCurve } from "../../charts/tail-chart.js";
import { typed, typedList } from "../../text/typed-numbers.js";
import { withBufferAsSize } from "../../traffic/buffer.js";
import { unseenWarning } from "../../traffic/bursts.js";
import { columns } from "../view.js";
import { axisOf, presentCount, presentLoad, UNKNOWNS } from "./unknowns.js";

/**
 * @import { Measure, Model, Request, Sweep, SweepRow, Tail, Unknown } from "../../api/types.js"
 * @import { Field, Settings } from "../../form/field.js"
 * @import { Dimension } from "../../text/quantities.js"
 * @import { Answer, Question } from "../view.js"
 */

/** Where no values are given, these multiples of the present one are tried. */
const MULTIPLES = [0.7, 0.8, 0.9, 1, 1.1, 1.2, 1.3];
/** @type {Record<string, Dimension>} */
const DIMENSIONS = { outputRate: "rate", bufferSize: "fluid", meanRate: "rate" };

/** @type {Field[]} */
export const sweepFields = [
  {
    name: "vary",
    label: "Change the",
    options: { outputRate: "output rate", bufferSize: "buffer size", sourceCount: "sources", meanRate: "load" },
  },
  {
    name: "values",
    label: "To each of",
    unit: ({ vary }) => DIMENSIONS[vary],
    paths: ["values"],
    placeholder: "automatic",
  },
  { name: "sweepLevel", label: "Level to check", unit: "fluid", paths: ["level"], placeholder: "none" },
  { name: "sweepDelay", label: "Delay to check", unit: "time", paths: ["delay"], placeholder: "none" },
];

/** @param {Request} example @returns {Settings} */
export function sweepSettings({ vary = "outputRate", values, level, delay }) {
  return { solveFor: "sweep", vary, values: typedList(values), sweepLevel: typed(level), sweepDelay: typed(delay) };
}

/** @param {Question} question @param {number | undefined} part @param {string} [method]
 * @returns {Promise<Answer>} */
export async function solveSweep({ model, fit, form, exchange }, part, method) {
  const { units } = form;
  const vary = /** @type {Unknown} */ (form.settings.vary);
  const [level, delay] = [form.optionalNumber("sweepLevel"), form.optionalNumber("sweepDelay")];
  const values = [...new Set(form.optionalNumbers("values") ?? nearPresent(model, vary, part))].sort(
    (low, high) => low - high,
  );

  /** @type {Sweep} */
  const sweep = await exchange.post("sweep", { model, vary, part, values, level, delay, method });
  const { rows } = sweep;
  /** @type {[Measure, string][]} */
  const measures = [
    ["lossRatio", "Loss"],
    ["levelTail", `Time above ${units.fluid.format(level ?? 0, 6)}`],
    ["delayTail", `Waits over ${units.time.format(delay ?? 0, 6)}`],
  ];
  const series = measures
    .map(([measure, label]) => ({ label, tails: rows.map((row) => tailOf(row, measure)) }))
    .filter(({ tails }) => tails.some(Boolean));
  const unseen = unseenWarning(delay, fit?.trace.interval);
  const common = { x: values, xAxis: axisOf(vary, units) };
  const unit = UNKNOWNS[vary].unit(units);
  const refusals = rows.flatMap(({ value, detail }) => (detail ? [`At ${unit.format(value, 6)}: ${detail}`] : []));
  return {
    content: [
      columns(
        series.length > 0 &&
          lineChart({
            ...common,
            title: "The chances at each value",
            yAxis: chanceAxis("Chance"),
            curves: series.map(({ label, tails }) => tailCurve(label, tails)),
          }),
        lineChart({
          ...common,
          title: "The mean backlog at each value",
          yAxis: linearAxis("Mean level", units.fluid, { headroom: 0.05 }),
          curves: [{ label: "Mean level", values: rows.map((row) => row.meanLevel), style: "filled" }],
        }),
      ),
    ],
    rows,
    tails: series.flatMap(({ tails }) => tails.filter((tail) => tail !== undefined)),
    reports: [sweep, { warnings: unseen ? [unseen, ...refusals] : refusals }],
  };
}

/** @param {SweepRow} row @param {Measure} measure @returns {Tail | undefined} */
export function tailOf(row, measure) {
  const tail = row[measure];
  return tail === undefined ? undefined : { tail, error: row[`${measure}Error`] };
}

/** @param {Model} model @param {Unknown} vary @param {number | undefined} part */
function nearPresent(model, vary, part) {
  const present =
    vary === "sourceCount"
      ? presentCount(model.source, part)
      : vary === "meanRate"
        ? presentLoad(model.source, part)
        : withBufferAsSize(model)[vary];
  if (!present) throw Problem.invalid("values", "Enter the values to try, such as 10k, 20k, 50k.");
  return MULTIPLES.map((multiple) => Number((multiple * present).toPrecision(6))).map((value) =>
    vary === "sourceCount" ? Math.ceil(value) : value,
  );
}
