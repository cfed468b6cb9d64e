/** How a backlog builds or clears from a given start. */
import { chanceAxis, evenlySpaced, linearAxis } from "../../charts/axis.js";
import { CURVE_COLOURS, lineChart } from "../../charts/line-chart.js";
import { tailChart, tailCurve } from "../../charts/tail-chart.js";
import { chance, roundUp } from "../../text/format.js";
import { usualHorizon } from "../../traffic/time-scale.js";
import { columns, figures } from "../view.js";

/**
 * @import { Exchange } from "../../api/client.js"
 * @import { Model, Start, Transient } from "../../api/types.js"
 * @import { Units } from "../../text/units.js"
 * @import { Answer, Question } from "../view.js"
 */

const ROUTE = "transient";
const STEPS = 25;

/** @param {Question} question @param {Start} initial @returns {Promise<Answer>} */
export async function solveBacklog({ model, form, exchange }, initial) {
  const horizon = form.optionalPositive("horizon") ?? usualHorizon(model.source);
  const given = [...new Set(form.numbers("levels"))].sort((low, high) => low - high);
  const levels = given.length > 0 ? given : suggestLevels(await usualBacklog(model, initial, horizon, exchange), model);

  /** @type {Transient} */
  const answer = await exchange.post(ROUTE, { model, initial, times: evenlySpaced(0, horizon, STEPS), levels });
  const { points, timeline } = answer;
  return {
    content: present(answer, levels, form.units),
    rows: points.map((point, index) => ({ ...point, ...timeline[Math.floor(index / levels.length)] })),
    tails: points,
    reports: [answer],
  };
}

/** A round level on the scale of the backlog at the start, or at a later time when there is one.
 * @param {Model} model @param {Start} initial @param {number} time @param {Exchange} exchange */
export async function usualBacklog(model, initial, time, exchange) {
  /** @type {Transient} */
  const { timeline, points } = await exchange.probe(ROUTE, { model, initial, times: [time], levels: [0] });
  const whenBusy = points[0].tail > 0 ? timeline[0].meanLevel / points[0].tail : 0;
  return roundUp(Math.max(initial.level ?? 0, whenBusy), 1);
}

/** @param {number} backlog @param {Model} model */
function suggestLevels(backlog, { bufferSize = Infinity }) {
  return [0, ...[0.5, 1, 2].map((multiple) => multiple * backlog).filter((level) => level > 0 && level < bufferSize)];
}

/** @param {Transient} answer @param {number[]} levels @param {Units} units */
function present({ points, timeline }, levels, { fluid, time }) {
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
      ["Mean level", fluid.measured(end.meanLevel, end.meanLevelError), when],
      ["Chance of being empty", chance({ tail: end.emptyProbability, error: end.emptyProbabilityError }), when],
      [`Chance of being above ${fluid.format(highest.level)}`, chance(highest), when],
      end.lostFluid !== undefined && [
        "Lost",
        fluid.format(end.lostFluid),
        `on average, by time ${time.format(end.time)}`,
      ],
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
