/** The long run of classes that are served by priority: a row and two curves for each. */
import { chanceAxis, linearAxis } from "../../charts/axis.js";
import { lineChart } from "../../charts/line-chart.js";
import { tailCurve } from "../../charts/tail-chart.js";
import { chance, percent, roundUp } from "../../text/format.js";
import { INVERSION_FLOOR } from "../../text/precision.js";
import { columns, scrolling, table } from "../view.js";
import { percentileLabel } from "./percentiles.js";

/**
 * @import { Exchange } from "../../api/client.js"
 * @import { ClassResult, Priority, SharedLink, Tail } from "../../api/types.js"
 * @import { AxisFor } from "../../charts/axis.js"
 * @import { Units } from "../../text/units.js"
 * @import { Answer } from "../view.js"
 */

const ROUTE = "priority";
/** Few, since each point of a lower class takes an inversion. */
const STEPS = 14;
/** How far an axis reaches, in mean lengths of the longest queue or wait, when there is one. */
const MEANS_SHOWN = 10;
const LOWEST_DRAWN = 1e-9;

/**
 * @param {SharedLink} shared @param {Units} units @param {Exchange} exchange
 * @param {{method?: string, checked?: number[], delayProbabilities?: number[], topLevel?: number}} wishes
 *   `checked` has the delays for the table
 * @returns {Promise<Answer>}
 */
export async function solvePriority(
  shared,
  units,
  exchange,
  { method, checked = [], delayProbabilities, topLevel } = {},
) {
  const classes = shared.classes.map((each) => ({ ...each, target: undefined }));
  const request = { ...shared, classes, method };

  /** @type {Priority} */
  const overview = await exchange.post(ROUTE, { ...request, levels: [0], delays: [0, ...checked], delayProbabilities });
  const levels = grid(topLevel ?? reach(overview, ({ summary, points }) => [summary?.meanLevel, points]));
  const delays = grid(reach(overview, ({ summary, delays }) => [summary?.meanDelay, delays]));
  /** @type {Priority} */
  const curves = await exchange.post(ROUTE, { ...request, levels, delays });

  const answered = curves.classes.filter(({ summary }) => summary);
  const backlogs = answered.map(({ name, points = [] }) => ({ name, rows: points }));
  const waits = answered.map(({ name, delays = [] }) => ({ name, rows: delays }));
  const both = [...backlogs, ...waits];
  const refusals = curves.classes.flatMap(({ name, detail }) => (detail ? [`${name}: ${detail}`] : []));
  return {
    content: [
      classTable(overview, checked, delayProbabilities ?? [], units),
      columns(
        classChart("How much of each class waits longer", linearAxis("Delay", units.time), delays, waits),
        classChart("How often its backlog is above each level", linearAxis("Backlog", units.fluid), levels, backlogs),
      ),
    ],
    rows: both.flatMap(({ name, rows }) => rows.map((row) => ({ class: name, ...row }))),
    tails: both.flatMap(({ rows }) => /** @type {Tail[]} */ (rows)),
    reports: [curves, { warnings: refusals }],
    floor: INVERSION_FLOOR,
  };
}

/** @param {Priority} overview @param {(each: ClassResult) => [mean?: number, fromZero?: Tail[]]} measure */
function reach({ classes }, measure) {
  const means = classes.map(measure).map(([mean = 0, fromZero]) => mean / (fromZero?.[0]?.tail ?? 1) || 0);
  return roundUp(MEANS_SHOWN * Math.max(...means.filter(Number.isFinite), 0), 1) || 1;
}

/** Closer together near 0, where the curves of the higher classes fall. @param {number} top */
function grid(top) {
  return Array.from({ length: STEPS + 1 }, (_, step) => Number((top * (step / STEPS) ** 2).toPrecision(2)));
}

/** @param {Priority} overview @param {number[]} checked its delays after the first
 * @param {number[]} tails those of its percentiles @param {Units} units */
function classTable({ classes }, checked, tails, { fluid, time }) {
  const rows = classes.map(({ name, status, summary, delays = [], delayQuantiles = [] }) => [
    name,
    summary?.load === undefined ? "" : percent(summary.load),
    summary ? fluid.measured(summary.meanLevel, summary.meanLevelError) : status,
    summary?.meanDelay === undefined ? "" : time.measured(summary.meanDelay, summary.meanDelayError),
    ...checked.map((_, index) => (delays[index + 1] ? chance(delays[index + 1]) : "")),
    ...tails.map((_, index) => (delayQuantiles[index] ? time.format(delayQuantiles[index].delay) : "")),
  ]);
  const headings = [
    "Class",
    "Load",
    "Mean level",
    "Mean delay",
    ...checked.map((delay) => `Waits over ${time.format(delay, 6)}`),
    ...tails.map(percentileLabel),
  ];
  const byClass = table(headings, rows);
  byClass.classList.add("named", "classes");
  return scrolling("The classes", byClass);
}

/** @param {string} title @param {AxisFor} xAxis @param {number[]} x @param {{name: string, rows: Tail[]}[]} classes */
function classChart(title, xAxis, x, classes) {
  const curves = classes.map(({ name, rows }) =>
    tailCurve(
      name,
      x.map((_, index) => rows[index]),
    ),
  );
  return lineChart({ title, xAxis, yAxis: chanceAxis("Chance", LOWEST_DRAWN), x, curves, tall: true });
}
