/** The share that misses the target against a link's load, with today's busy hour marked. */
import { chanceAxis, linearAxis } from "../../charts/axis.js";
import { lineChart } from "../../charts/line-chart.js";
import { percent } from "../../text/format.js";
import { COUNT } from "../../text/units.js";

/**
 * @import { LoadCurve } from "../../api/types.js"
 * @import { Curve } from "../../charts/line-chart.js"
 * @import { Unit } from "../../text/units.js"
 * @import { Goal } from "./plan.js"
 */

/** How far below the target the axis reaches. */
const ROOM_BELOW = 1e-3;

/** @param {LoadCurve} curve @param {Goal[]} goals @param {Unit} rate */
export function loadChart({ outputRate, busyHourLoad, points }, goals, rate) {
  /** @type {Curve[]} */
  const curves = goals.flatMap(({ name, subject, limit }, position) => [
    {
      label: name,
      values: points.map(({ tail, lossRatio }) => (subject === "loss" ? lossRatio : tail)),
      style: position === 0 ? "filled" : undefined,
    },
    { label: goals.length > 1 ? `Target for ${subject}` : "Target", values: points.map(() => limit), style: "guide" },
  ]);
  return lineChart({
    title: `At a steady load on ${rate.format(outputRate)}`,
    xAxis: linearAxis("Load (%)", COUNT, { fromZero: false }),
    yAxis: chanceAxis(
      goals.length > 1 ? "Share" : goals[0].name,
      ROOM_BELOW * Math.min(...goals.map(({ limit }) => limit)),
    ),
    x: points.map(({ load }) => 100 * load),
    curves,
    marks: [{ x: 100 * busyHourLoad, label: `Today’s busy hour, ${percent(busyHourLoad)}` }],
  });
}
