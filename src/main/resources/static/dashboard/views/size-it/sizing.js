/** The value of one unknown that meets a target, on the curve around it. */
import { orProblem, Problem } from "../../api/problem.js";
import { chanceAxis, evenlySpaced } from "../../charts/axis.js";
import { lineChart } from "../../charts/line-chart.js";
import { tailCurve } from "../../charts/tail-chart.js";
import { button } from "../../dom.js";
import { chance, percent } from "../../text/format.js";
import { typed } from "../../text/typed-numbers.js";
import { withBufferAsSize } from "../../traffic/buffer.js";
import { unseenWarning } from "../../traffic/bursts.js";
import { jsonSettings } from "../../traffic/json.js";
import { classField } from "../../traffic/mix.js";
import { partNames } from "../../traffic/model.js";
import { reachedBy, timeChart } from "../over-time/passage.js";
import { readStart } from "../start.js";
import { traceReport } from "../trace-report.js";
import { figures, verdict } from "../view.js";
import { tailOf } from "./sweep.js";
import { describeTarget, readTargets } from "./target.js";
import { ANSWER_DIGITS, axisOf, presentCount, UNKNOWNS } from "./unknowns.js";

/**
 * @import { FirstPassage, Measure, Report, Sizing, Start, Sweep, Tail, Target, Unknown } from "../../api/types.js"
 * @import { Answer, Question, Row } from "../view.js"
 * @typedef {ReturnType<typeof describeTarget>} Goal
 * @typedef {Question & {sizing: Sizing, unknown: Unknown, part?: number, method?: string, target: Target,
 *   initial?: Start, goal: Goal, goals: Goal[], unseen?: string}} Finding `target` and `goal` are of the one that
 *   decides, and `unseen` warns of bursts that a trace hides
 * @typedef {{chart?: Node, rows: Row[], tails: Tail[], report: Partial<Report>}} Evidence
 */

const STEPS = 20;
/** Each sampled point takes about as long as a step of the search. */
const SAMPLED_STEPS = 4;
/** How far below the target the axis reaches. */
const ROOM_BELOW = 1e-12;

/** @param {Question} question @param {number | undefined} part @param {string} [method]
 * @returns {Promise<Answer>} */
export async function sizeModel(question, part, method) {
  const { model, fit, form, exchange } = question;
  const unknown = /** @type {Unknown} */ (form.settings.solveFor);
  const targets = readTargets(form);
  const asked = targets.length > 1 ? { targets } : { target: targets[0] };
  const initial = targets[0].within === undefined ? undefined : readStart(form, "targetStart", "targetState");

  /** @type {Sizing} */
  const sizing = await exchange.post("sizing", { model, solveFor: unknown, part, ...asked, initial, method });
  const goals = targets.map((each) => describeTarget(each, form.units));
  const [target, goal] = [targets[sizing.decidedByTarget ?? 0], goals[sizing.decidedByTarget ?? 0]];
  const unseen = unseenWarning(Math.min(...targets.map((each) => secondsOf(each, sizing))), fit?.trace.interval);
  const finding = { ...question, sizing, unknown, part, method, target, initial, goal, goals, unseen };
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
    reports: [sizing, report, { warnings: unseen ? [unseen] : [] }],
    // An empty buffer size needs no filling in: it means unlimited.
    found: unknown === "bufferSize" ? {} : sizedField(finding),
  };
}

/** The time that a target is about, on the sized link. @param {Target} target @param {Sizing} sizing */
function secondsOf({ delay, level }, { model, summary }) {
  const amount = level ?? withBufferAsSize(model).bufferSize ?? Infinity;
  return delay ?? amount / Number(model.outputRate ?? summary?.meanOutputRate);
}

/** @param {Finding} finding */
function sizedField({ sizing, unknown, part }) {
  return { [part === undefined ? unknown : classField(part, unknown)]: typed(UNKNOWNS[unknown].safe(sizing.value)) };
}

/** @param {Finding} finding */
function sentence(finding) {
  const { form, sizing, method, goal, goals } = finding;
  const { opening, unit, safe } = UNKNOWNS[finding.unknown];
  const value = safe(sizing.value);
  const [before, shown] = opening(
    value,
    (finding.unseen ? "at least " : "") + unit(form.units).format(value, ANSWER_DIGITS),
  );
  const sized = () => (form.settings.traffic === "json" ? jsonSettings(sizing.model) : sizedField(finding));
  const basis = (method ? ", by the approximation" : "") + (finding.unseen ? ", by the averages alone" : "");
  const clauses = goals.map(({ clause }) => clause).join(", and ") + basis;
  const decider = goals.length > 1 ? ` The ${goal.subject} target decides it.` : "";
  return verdict(
    [before, shown, `${ofClass(finding)}, ${clauses}.${decider}`],
    button("See its long run", () => form.edit("view", { ...sized(), ...(method && { method }), view: "longRun" })),
  );
}

/** " of Video (12 more than now)" @param {Finding} finding */
function ofClass({ model: { source }, sizing, unknown, part, form }) {
  if (part === undefined) return "";
  if (unknown !== "sourceCount") return ` of ${partNames(form.settings)[part]}`;
  const more = sizing.value - presentCount(source, part);
  const change =
    more === 0 ? "as now" : `${Math.abs(more).toLocaleString("en-US")} ${more > 0 ? "more" : "fewer"} than now`;
  return ` of ${partNames(form.settings)[part]} (${change})`;
}

/** @param {Finding} finding */
function summaryFigures({ sizing, goal, goals, form: { units } }) {
  const { achieved, achievedError, achievedByTarget = [achieved], summary, precision } = sizing;
  // Only the target that decides comes with an error, so a sampled or approximate figure for the other is marked as rough.
  const otherError = ["bound", "estimate"].includes(precision.errorKind) ? 0 : undefined;
  /** @type {[string, string][]} */
  const measures = goals.map((each, position) => [
    each.name,
    chance({ tail: achievedByTarget[position], error: each === goal ? achievedError : otherError }),
  ]);
  return figures(
    ...measures,
    summary?.load !== undefined && ["Load", percent(summary.load)],
    summary !== undefined && ["Mean level", units.fluid.measured(summary.meanLevel, summary.meanLevelError)],
    summary?.meanDelay !== undefined && ["Mean delay", units.time.measured(summary.meanDelay, summary.meanDelayError)],
  );
}

/** @param {Finding} finding @param {Measure} measure @returns {Promise<Evidence>} */
async function sweepAround(finding, measure) {
  const { sizing, unknown, part, method, target, goal, form, exchange } = finding;
  const { level, delay } = target;
  const values = valuesAround(sizing, unknown);
  /** @type {Sweep} */
  const sweep = await exchange.post("sweep", {
    model: sizing.model,
    vary: unknown,
    part,
    values,
    level,
    delay,
    method,
  });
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
  const near = UNKNOWNS[unknown].neighbours(value, summary, steps);
  const others = near.filter((other) => Math.abs(other - value) > 1e-9 * value);
  return [...new Set([value, ...others])].sort((low, high) => low - high);
}

/** A sweep knows only the long run, so a target in time is drawn against time.
 * @param {Finding} finding @returns {Promise<Evidence>} */
async function overflowInTime({ sizing, target: { within = 0 }, initial, goal, form, exchange }) {
  const model = withBufferAsSize(sizing.model);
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
