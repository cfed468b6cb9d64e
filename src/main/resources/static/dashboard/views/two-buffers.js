/** Two buffers: credit that builds up while the data buffer is empty. */
import { heatMap } from "../charts/heat-map.js";
import { tailChart } from "../charts/tail-chart.js";
import { element } from "../dom.js";
import { decimal, percent, roundUp } from "../text/format.js";
import { typed } from "../text/typed-numbers.js";
import { columns, figures, ofAllClasses } from "./view.js";

/**
 * @import { Point, Stationary, TwoBuffer } from "../api/types.js"
 * @import { ModelView, Question } from "./view.js"
 */

const ROUTE = "two-buffer";
/** Credit that is left to the page can drain this many times as much as it fills. */
const SPARE = 2;

/** @type {ModelView} */
export const twoBuffers = {
  name: "twoBuffers",
  title: "Two buffers",
  routes: [ROUTE],
  fields: [
    {
      name: "fillRate",
      label: "Credit fills at",
      unit: "rate",
      paths: ["credit.fillRate"],
      placeholder: "automatic",
      implied: "1",
      hint: "While no data waits",
    },
    {
      name: "drainRate",
      label: "Credit drains at",
      unit: "rate",
      paths: ["credit.drainRate"],
      placeholder: "automatic",
      implied: "2",
      hint: "While data waits",
    },
  ],

  settingsFor: ({ credit }) => ({ fillRate: typed(credit?.fillRate), drainRate: typed(credit?.drainRate) }),

  async solve(question) {
    const { model, form, exchange } = question;
    const { fluid: unit, rate } = form.units;
    const rates = await creditRates(question);

    /** @type {TwoBuffer} */
    const answer = await exchange.post(ROUTE, { model, credit: rates });
    const { points, data, credit, summary } = answer;
    const marginal = (/** @type {string} */ name, /** @type {Point[]} */ rows) =>
      tailChart({ title: `${name} buffer alone`, quantity: `${name} level`, unit, label: "Chance", points: rows });
    return ofAllClasses(question, {
      content: [
        figures(
          ["Mean data", unit.format(summary.meanData), `empty ${percent(summary.dataEmptyProbability)} of the time`],
          [
            "Mean credit",
            unit.format(summary.meanCredit),
            `empty ${percent(summary.creditEmptyProbability)} of the time`,
          ],
          summary.correlation !== undefined && ["Correlation", decimal(summary.correlation), "of the two levels"],
          ["Credit drains at", rate.format(rates.drainRate), `and fills at ${rate.format(rates.fillRate)}`],
        ),
        columns(
          heatMap(points, unit),
          element("div", { className: "stack" }, marginal("Data", data), marginal("Credit", credit)),
        ),
      ],
      rows: points,
      tails: [...points, ...data, ...credit],
      reports: [answer],
    });
  },
};

/** Credit is stable when fillRate × Pr{empty} < drainRate × Pr{not empty}, so a rate that is left out is chosen by that.
 * @param {Question} question */
async function creditRates({ model, form, exchange }) {
  const [fill, drain] = [form.optionalNumber("fillRate"), form.optionalNumber("drainRate")];
  if (fill !== undefined && drain !== undefined) return { fillRate: fill, drainRate: drain };
  /** @type {Stationary} */
  const { points, summary } = await exchange.probe("stationary", { model, levels: [0] });
  const odds = (SPARE * summary.emptyProbability) / points[0].tail;
  // A buffer that is always or never empty has no odds. The service then says what becomes of its credit.
  const ratio = odds > 0 && Number.isFinite(odds) ? odds : 1;
  const fillRate = fill ?? roundUp(Math.abs(drain === undefined ? summary.meanInputRate : drain / ratio) || 1, 2);
  return { fillRate, drainRate: drain ?? roundUp(Math.abs(ratio * fillRate), 2) };
}
