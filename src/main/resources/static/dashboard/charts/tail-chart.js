/** Charts of tails, which leave out the rows that are lost in their own error. */
import { chance, isKnown } from "../text/format.js";
import { chanceAxis, linearAxis } from "./axis.js";
import { lineChart } from "./line-chart.js";

/**
 * @import { Point, Tail } from "../api/types.js"
 * @import { Unit } from "../text/units.js"
 * @import { Curve } from "./line-chart.js"
 */

/** How far below the first curve the axis reaches, for the sake of the others. */
const ROOM_BELOW = 1e-6;

/** @param {string} label @param {(Tail | undefined)[]} rows @returns {Curve} */
export function tailCurve(label, rows) {
  return {
    label,
    values: rows.map((row) => (row && isKnown(row) ? row.tail : undefined)),
    readouts: rows.map((row) => (row ? chance(row) : "")),
  };
}

/**
 * The chance of exceeding a level, against the level.
 * @param {{title: string, quantity: string, unit: Unit, label: string, points: Point[], others?: Curve[],
 *   tall?: boolean}} chart
 */
export function tailChart({ title, quantity, unit, label, points, others = [], tall }) {
  const curve = tailCurve(label, points);
  const lowest = Math.min(...curve.values.map((tail) => tail || 1));
  return lineChart({
    title,
    tall,
    xAxis: linearAxis(quantity, unit),
    yAxis: chanceAxis("Chance of exceeding it", ROOM_BELOW * lowest),
    x: points.map(({ level }) => level),
    curves: [{ ...curve, style: "filled" }, ...others],
  });
}
