/** The joint tail of two buffers, as a table whose cells are coloured by its logarithm. */
import { element } from "../dom.js";
import { chance, isKnown } from "../text/format.js";
import { decadeLabel } from "./axis.js";

/**
 * @import { JointPoint } from "../api/types.js"
 * @import { Unit } from "../text/units.js"
 */

const LABEL_EVERY = 5;
const KEY_STEPS = 4;

/** @param {JointPoint[]} points credit levels vary fastest @param {Unit} unit */
export function heatMap(points, unit) {
  const tails = points.filter(isDrawn).map(({ tail }) => tail);
  const decades = KEY_STEPS * Math.ceil(-Math.log10(Math.min(0.1, ...tails)) / KEY_STEPS);
  const readout = element("p", { className: "legend" }, "Point at a cell to read it.");

  /** @param {JointPoint} point */
  function cell(point) {
    const levels = `Data above ${unit.format(point.dataLevel)} and credit above ${unit.format(point.creditLevel)}`;
    const text = `${levels}: ${chance(point)}`;
    const node = element("td", { ariaLabel: text, onpointerenter: () => (readout.textContent = text) });
    if (isDrawn(point)) paint(node, 1 + Math.log10(point.tail) / decades);
    return node;
  }

  /** @param {number} level @param {number} index @param {string} scope */
  function heading(level, index, scope) {
    const label = index % LABEL_EVERY === 0 && unit.tick(Number(level.toPrecision(3)));
    return element("th", { scope }, element("span", {}, label));
  }

  const byCredit = [...Map.groupBy(points, ({ creditLevel }) => creditLevel)];
  const rows = byCredit.map(([level, row], index) => element("tr", {}, heading(level, index, "row"), ...row.map(cell)));
  const foot = byCredit[0][1].map(({ dataLevel }, index) => heading(dataLevel, index, "col"));
  return element(
    "figure",
    {},
    element("figcaption", {}, "Chance that both buffers exceed their levels"),
    element(
      "div",
      { className: "heat-map" },
      element("span", { className: "up" }, unit.title("Credit level")),
      element("table", {}, ...rows.reverse(), element("tr", {}, element("th"), ...foot)),
      colourKey(decades),
      element("span", { className: "across" }, unit.title("Data level")),
    ),
    readout,
  );
}

/** @param {JointPoint} point */
function isDrawn(point) {
  return point.tail > 0 && isKnown(point);
}

/** @param {HTMLElement} node @param {number} heat from 0 to 1 */
function paint(node, heat) {
  node.className = "heat";
  node.style.setProperty("--heat", heat.toFixed(3));
}

/** @param {number} decades */
function colourKey(decades) {
  const steps = Array.from({ length: KEY_STEPS + 1 }, (_, step) => decadeLabel((-decades * step) / KEY_STEPS));
  return element("div", { className: "key" }, ...steps.map((label) => element("span", {}, label)));
}
