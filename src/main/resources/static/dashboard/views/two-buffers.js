/** Two buffers: credit that builds up while the data buffer is empty. */
import { heatMap } from "../charts/heat-map.js";
import { tailChart } from "../charts/tail-chart.js";
import { element } from "../dom.js";
import { decimal, percent } from "../text/format.js";
import { typed } from "../text/typed-numbers.js";
import { columns, figures } from "./view.js";

/**
 * @import { Point, TwoBuffer } from "../api/types.js"
 * @import { View } from "./view.js"
 */

const ROUTE = "two-buffer";

/** @type {View} */
export const twoBuffers = {
  name: "twoBuffers",
  title: "Two buffers",
  route: ROUTE,
  fields: [
    {
      name: "fillRate",
      label: "Credit fills at",
      unit: "rate",
      paths: ["credit.fillRate"],
      initial: "1",
      hint: "While no data waits",
    },
    {
      name: "drainRate",
      label: "Credit drains at",
      unit: "rate",
      paths: ["credit.drainRate"],
      initial: "2",
      hint: "While data waits",
    },
  ],

  settingsFor: ({ credit }) => ({ fillRate: typed(credit?.fillRate), drainRate: typed(credit?.drainRate) }),

  async solve({ model, form, exchange }) {
    const unit = form.units.fluid;
    const rates = { fillRate: form.number("fillRate"), drainRate: form.number("drainRate") };

    /** @type {TwoBuffer} */
    const answer = await exchange.post(ROUTE, { model, credit: rates });
    const { points, data, credit, summary } = answer;
    const marginal = (/** @type {string} */ name, /** @type {Point[]} */ rows) =>
      tailChart({ title: `${name} buffer alone`, quantity: `${name} level`, unit, label: "Chance", points: rows });
    return {
      content: [
        figures(
          ["Mean data", unit.format(summary.meanData), `empty ${percent(summary.dataEmptyProbability)} of the time`],
          [
            "Mean credit",
            unit.format(summary.meanCredit),
            `empty ${percent(summary.creditEmptyProbability)} of the time`,
          ],
          summary.correlation !== undefined && ["Correlation", decimal(summary.correlation), "of the two levels"],
        ),
        columns(
          heatMap(points, unit),
          element("div", { className: "stack" }, marginal("Data", data), marginal("Credit", credit)),
        ),
      ],
      rows: points,
      tails: [...points, ...data, ...credit],
      reports: [answer],
    };
  },
};
