/** Charts of tails, which leave out the rows that are lost in their own error, and give rough ones a band. */
import { chance, isKnown, isRough } from "../text/format.js";
import { chanceAxis, linearAxis } from "./axis.js";
import { lineChart } from "./line-chart.js";

/**
 * @import { Point, Tail } from "../api/types.js"
 * @import { Unit } from "../text/units.js"
 * @import { Curve, Mark } from "./line-chart.js"
 */

/** How far below the first curve the axis reaches, for the sake of the others. */
const ROOM_BELOW = 1e-6;

/** @param {string} label @param {(Tail | undefined)[]} rows @returns {Curve} */
export function tailCurve(label, rows) {
  const drawn = rows.map((row) => (row && isKnown(row) ? row : undefined));
  return {
    label,
    values: drawn.map((row) => row?.tail),
    errors: drawn.some((row) => row && isRough(row.tail, row.error)) ? drawn.map((row) => row?.error ?? 0) : undefined,
    readouts: rows.map((row) => (row ? chance(row) : "")),
  };
}

/**
 * The chance of exceeding a level, against the level.
 * @param {{title: string, quantity: string, unit: Unit, label: string, points: Point[], others?: Curve[],
 *   marks?: Mark[], tall?: boolean}} chart
 */
export function tailChart({ title, quantity, unit, label, points, others = [], marks, tall }) {
  const curve = tailCurve(label, points);
  const lowest = Math.min(...curve.values.map((tail) => tail || 1));
  return lineChart({
    title,
    tall,
    marks,
    xAxis: linearAxis(quantity, unit),
    yAxis: chanceAxis("Chance of exceeding it", ROOM_BELOW * lowest),
    x: points.map(({ level }) => level),
    curves: [{ ...curve, style: "filled" }, ...others],
  });
}
