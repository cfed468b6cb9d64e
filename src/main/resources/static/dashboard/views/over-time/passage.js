/** How long something takes: until the buffer overflows, until a backlog clears, or a busy period. */
import { Problem } from "../../api/problem.js";
import { chanceAxis, evenlySpaced, linearAxis } from "../../charts/axis.js";
import { lineChart } from "../../charts/line-chart.js";
import { tailCurve } from "../../charts/tail-chart.js";
import { chance, margin, roundUp } from "../../text/format.js";
import { INVERSION_FLOOR } from "../../text/precision.js";
import { span } from "../../text/units.js";
import { usualHorizon } from "../../traffic/time-scale.js";
import { figures, verdict } from "../view.js";
import { usualBacklog } from "./backlog.js";

/**
 * @import { FirstPassage, Periods, Request, Start, Tail, TimePoint } from "../../api/types.js"
 * @import { Curve } from "../../charts/line-chart.js"
 * @import { Unit } from "../../text/units.js"
 * @import { Answer, Question } from "../view.js"
 */

const ROUTE = "first-passage";
const STEPS = 25;
/** How far the axis reaches, in mean times. */
const MEANS_SHOWN = { overflow: 0.1, clear: 4, period: 8 };
/** Where an unlimited buffer has no mark, it gets one at this multiple of its usual backlog. */
const UNUSUAL = 5;
/** @type {Record<string, string>} */
const PERIODS = { busy: "busy period", idle: "idle period", cycle: "busy cycle" };

/** @param {Question} question @param {Start} initial @returns {Promise<Answer>} */
export async function solveOverflow(question, initial) {
  const { model, form } = question;
  const { fluid, time } = form.units;
  const above = form.optionalNumber("above") ?? model.bufferSize ?? (await unusualLevel(question, initial, "above"));
  const answer = await passage(question, { model, initial, above }, MEANS_SHOWN.overflow);
  const reached = answer.points.map(reachedBy);
  const event = above === model.bufferSize ? "The buffer overflows" : `The backlog passes ${fluid.format(above, 6)}`;
  const chart = timeChart("The chance that it has happened by each time", answer.points, reached, time);
  return present(answer, event, reached, chart, time);
}

/** @param {Question} question @param {Start} start @returns {Promise<Answer>} */
export async function solveClearing(question, start) {
  const { model, form } = question;
  const { fluid, time } = form.units;
  const below = form.optionalNumber("below") ?? 0;
  const level =
    start.level ?? model.bufferSize ?? (await unusualLevel(question, { ...start, level: below }, "backlog"));
  const answer = await passage(question, { model, initial: { ...start, level }, below }, MEANS_SHOWN.clear);
  const event = `A backlog of ${fluid.format(level, 6)} ${below ? `falls to ${fluid.format(below, 6)}` : "clears"}`;
  const chart = timeChart("The chance that it takes longer", answer.points, answer.points, time);
  return present(answer, event, answer.points, chart, time);
}

/** @param {Question} question @returns {Promise<Answer>} */
export async function solvePeriod({ model, form, exchange }) {
  const { time } = form.units;
  const period = form.settings.show;
  const meanOf = (/** @type {Periods} */ { summary }) =>
    ({ busy: summary.meanBusy, idle: summary.meanIdle })[period] ?? summary.meanCycle;
  const horizon =
    form.optionalPositive("horizon") ??
    roundUp(MEANS_SHOWN.period * meanOf(await exchange.probe("busy-period", { model, period, times: [0] })), 1);

  /** @type {Periods} */
  const answer = await exchange.post("busy-period", { model, period, times: evenlySpaced(0, horizon, STEPS) });
  const { points, summary } = answer;
  return {
    content: [
      figures(
        ["Mean busy period", span(summary.meanBusy, time), "while a backlog lasts"],
        ["Mean idle period", span(summary.meanIdle, time), "until the next one"],
        ["Mean cycle", span(summary.meanCycle, time), "the two together"],
      ),
      timeChart(`The share of ${PERIODS[period]}s that last longer`, points, points, time),
    ],
    rows: points,
    tails: points,
    reports: [answer],
  };
}

/** The chance that the mark has been reached. @param {TimePoint} point @returns {Tail} */
export function reachedBy({ cdf, error }) {
  return { tail: cdf, error };
}

/** @param {string} title @param {TimePoint[]} points @param {Tail[]} chances one for each @param {Unit} unit
 * @param {Curve[]} others */
export function timeChart(title, points, chances, unit, ...others) {
  return lineChart({
    title,
    tall: true,
    xAxis: linearAxis("Time", unit),
    yAxis: chanceAxis("Chance"),
    x: points.map(({ time }) => time),
    curves: [{ ...tailCurve("Chance", chances), style: "filled" }, ...others],
  });
}

/** @param {Question} question @param {Start} initial @param {string} field the one that would give the level */
async function unusualLevel({ model, exchange }, initial, field) {
  const backlog = await usualBacklog(model, initial, usualHorizon(model.source), exchange);
  if (backlog === 0) throw Problem.invalid(field, "This traffic builds up no backlog, so enter a level.");
  return UNUSUAL * backlog;
}

/** @param {Question} question @param {Request} request @param {number} meansShown @returns {Promise<FirstPassage>} */
async function passage({ model, form, exchange }, request, meansShown) {
  let horizon = form.optionalPositive("horizon");
  if (horizon === undefined) {
    /** @type {FirstPassage} */
    const { summary } = await exchange.probe(ROUTE, { ...request, times: [0] });
    horizon = roundUp(Math.max(meansShown * (summary.meanTime ?? 0), usualHorizon(model.source)), 1);
  }
  return exchange.post(ROUTE, { ...request, times: evenlySpaced(0, horizon, STEPS) });
}

/** @param {FirstPassage} answer @param {string} event @param {Tail[]} tails @param {Node} chart @param {Unit} unit
 * @returns {Answer} */
function present(answer, event, tails, chart, unit) {
  const { points, summary } = answer;
  const { probability, meanTime, meanTimeError = 0 } = summary;
  const last = points[points.length - 1];
  const [opening, overall, closing] =
    meanTime === undefined
      ? [`${event} at some time with a chance of `, chance({ tail: probability, error: 0 }), ""]
      : [`${event} after `, span(meanTime, unit) + margin(meanTime, meanTimeError), " on average"];
  const sentence = verdict([
    opening,
    overall,
    `${closing}, and within ${span(last.time, unit)} with a chance of `,
    chance(reachedBy(last)),
    ".",
  ]);
  return { content: [sentence, chart], rows: points, tails, reports: [answer], floor: INVERSION_FLOOR };
}
