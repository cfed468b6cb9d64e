/** The value of one unknown that meets a target, on the curve around it. */
import { orProblem, Problem } from "../../api/problem.js";
import { chanceAxis, evenlySpaced } from "../../charts/axis.js";
import { lineChart } from "../../charts/line-chart.js";
import { tailCurve } from "../../charts/tail-chart.js";
import { button } from "../../dom.js";
import { chance, percent, roundUp } from "../../text/format.js";
import { typed } from "../../text/typed-numbers.js";
import { jsonSettings } from "../../traffic/json.js";
import { countField } from "../../traffic/mix.js";
import { partNames } from "../../traffic/model.js";
import { reachedBy, timeChart } from "../over-time/passage.js";
import { readStart } from "../start.js";
import { traceReport } from "../trace-report.js";
import { figures, verdict } from "../view.js";
import { tailOf } from "./sweep.js";
import { describeTarget, readTarget } from "./target.js";
import { ANSWER_DIGITS, axisOf, presentCount, UNKNOWNS } from "./unknowns.js";

/**
 * @import { FirstPassage, Measure, Report, Sizing, Start, Sweep, Tail, Target, Unknown } from "../../api/types.js"
 * @import { Answer, Question, Row } from "../view.js"
 * @typedef {Question & {sizing: Sizing, unknown: Unknown, part?: number, target: Target, initial?: Start,
 *   goal: ReturnType<typeof describeTarget>}} Finding
 * @typedef {{chart?: Node, rows: Row[], tails: Tail[], report: Partial<Report>}} Evidence
 */

const STEPS = 20;
/** Each sampled point takes about as long as a step of the search. */
const SAMPLED_STEPS = 4;
/** How far below the target the axis reaches. */
const ROOM_BELOW = 1e-12;

/** @param {Question} question @param {number | undefined} part @returns {Promise<Answer>} */
export async function sizeModel(question, part) {
  const { model, fit, form, exchange } = question;
  const unknown = /** @type {Unknown} */ (form.settings.solveFor);
  const target = readTarget(form);
  const initial = target.within === undefined ? undefined : readStart(form, "targetStart", "targetState");

  /** @type {Sizing} */
  const sizing = await exchange.post("sizing", { model, solveFor: unknown, part, target, initial });
  const goal = describeTarget(target, form.units);
  const finding = { ...question, sizing, unknown, part, target, initial, goal };
  const drawn = await orProblem(goal.measure ? sweepAround(finding, goal.measure) : overflowInTime(finding));
  /** @type {Evidence} */
  const { chart, rows, tails, report } =
    drawn instanceof Problem
      ? { rows: [], tails: [], report: { warnings: [`No curve is drawn. ${drawn.message}`] } }
      : drawn;
  return {
    content: [sentence(finding), summaryFigures(finding), chart, fit && traceReport(fit, form.units)],
    rows,
    tails,
    reports: [sizing, report],
    // An empty buffer size needs no filling in: it means unlimited.
    found: unknown === "bufferSize" ? {} : sizedField(finding),
  };
}

/** The answer in few digits, rounded to the side on which it still meets the target. @param {Finding} finding */
function safeValue({ sizing, unknown }) {
  return unknown === "sourceCount" ? sizing.value : roundUp(sizing.value, ANSWER_DIGITS);
}

/** @param {Finding} finding */
function sizedField(finding) {
  return { [finding.part === undefined ? finding.unknown : countField(finding.part)]: typed(safeValue(finding)) };
}

/** @param {Finding} finding */
function sentence(finding) {
  const { form, sizing, goal } = finding;
  const { opening, unit } = UNKNOWNS[finding.unknown];
  const value = safeValue(finding);
  const [before, shown] = opening(value, unit(form.units).format(value, ANSWER_DIGITS));
  const sized = () => (form.settings.traffic === "json" ? jsonSettings(sizing.model) : sizedField(finding));
  return verdict(
    [before, shown, `${ofClass(finding)}, ${goal.clause}.`],
    button("See its long run", () => form.edit("view", { ...sized(), view: "longRun" })),
  );
}

/** " of Video (12 more than now)" @param {Finding} finding */
function ofClass({ model: { source }, sizing, part, form }) {
  if (part === undefined) return "";
  const more = sizing.value - presentCount(source, part);
  const change =
    more === 0 ? "as now" : `${Math.abs(more).toLocaleString("en-US")} ${more > 0 ? "more" : "fewer"} than now`;
  return ` of ${partNames(form.settings)[part]} (${change})`;
}

/** @param {Finding} finding */
function summaryFigures({ sizing: { achieved, achievedError, summary }, goal, form: { units } }) {
  return figures(
    [goal.name, chance({ tail: achieved, error: achievedError })],
    summary?.load !== undefined && ["Load", percent(summary.load)],
    summary !== undefined && ["Mean level", units.fluid.measured(summary.meanLevel, summary.meanLevelError)],
    summary?.meanDelay !== undefined && ["Mean delay", units.time.measured(summary.meanDelay, summary.meanDelayError)],
  );
}

/** @param {Finding} finding @param {Measure} measure @returns {Promise<Evidence>} */
async function sweepAround({ sizing, unknown, part, target: { level, delay }, goal, form, exchange }, measure) {
  const values = valuesAround(sizing, unknown);
  /** @type {Sweep} */
  const sweep = await exchange.post("sweep", { model: sizing.model, vary: unknown, part, values, level, delay });
  const tails = sweep.rows.map((row) => tailOf(row, measure));
  const curve = tailCurve(goal.name, tails);
  const answer = curve.values.map((tail, index) => (values[index] === sizing.value ? tail : undefined));
  const chart = lineChart({
    title: "Around the answer",
    xAxis: axisOf(unknown, form.units),
    yAxis: chanceAxis(goal.name, ROOM_BELOW * goal.limit),
    x: values,
    curves: [
      { ...curve, style: "filled" },
      { label: "Target", values: values.map(() => goal.limit), style: "guide" },
      { label: "Answer", values: answer, style: "marker" },
    ],
  });
  return {
    chart: values.length > 1 ? chart : undefined,
    rows: sweep.rows,
    tails: tails.filter((tail) => tail !== undefined),
    report: sweep,
  };
}

/** In order, with the answer itself among them. @param {Sizing} sizing @param {Unknown} unknown */
function valuesAround({ value, summary, precision }, unknown) {
  const steps = precision.errorKind === "confidence" ? SAMPLED_STEPS : STEPS;
  const near = UNKNOWNS[unknown].neighbours(value, summary?.meanInputRate ?? value, steps);
  const others = near.filter((other) => Math.abs(other - value) > 1e-9 * value);
  return [...new Set([value, ...others])].sort((low, high) => low - high);
}

/** A sweep knows only the long run, so a target in time is drawn against time.
 * @param {Finding} finding @returns {Promise<Evidence>} */
async function overflowInTime({ sizing: { model }, target: { within = 0 }, initial, goal, form, exchange }) {
  const times = evenlySpaced(0, 2 * within, STEPS);
  /** @type {FirstPassage} */
  const passage = await exchange.post("first-passage", { model, initial, above: model.bufferSize, times });
  const tails = passage.points.map(reachedBy);
  const chart = timeChart(
    "The chance of an overflow by each time",
    passage.points,
    tails,
    form.units.time,
    { label: "Target", values: times.map(() => goal.limit), style: "guide" },
    {
      label: "Answer",
      values: tails.map(({ tail }, step) => (2 * step === STEPS ? tail : undefined)),
      style: "marker",
    },
  );
  return { chart, rows: passage.points, tails, report: passage };
}
