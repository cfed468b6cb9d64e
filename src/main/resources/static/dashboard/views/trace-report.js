/** A trace as the service read it, and how well the fitted source stands in for it. */
import { linearAxis } from "../charts/axis.js";
import { lineChart } from "../charts/line-chart.js";
import { element } from "../dom.js";
import { counted, percent } from "../text/format.js";
import { clockUnitFor, rateIn, Unit } from "../text/units.js";
import { columns, table } from "./view.js";

/**
 * @import { Fit } from "../api/types.js"
 * @import { Curve } from "../charts/line-chart.js"
 * @import { Units } from "../text/units.js"
 */

/** @param {Fit} fit @param {Units} units */
export function traceReport(fit, units) {
  return columns(seriesChart(fit, units), backtestTable(fit, units));
}

/** @param {Fit} fit @param {Units} units */
function seriesChart({ trace, series }, { rate, time }) {
  const length = trace.samples * trace.interval;
  const clock = clockUnitFor(length);
  /** @type {Curve} */
  const means = { label: "Rate", values: series.map((row) => row.meanRate), style: "filled" };
  /** @type {Curve} */
  const peaks = { label: "Peak sample", values: series.map((row) => row.peakRate), style: "faint" };
  const asRead = rateIn(trace.unit, rate);
  const isCondensed = series.length < trace.samples;
  return lineChart({
    title: `The trace: ${counted(trace.samples, "sample")}, mean rate ${asRead.format(trace.meanRate)}`,
    xAxis: linearAxis("Time", clock ? new Unit(clock.symbol, {}) : time),
    yAxis: linearAxis("Rate", asRead, { headroom: 0.05 }),
    x: series.map((row) => row.time / (clock?.seconds ?? 1)),
    curves: isCondensed ? [peaks, means] : [means],
  });
}

/** @param {Fit} fit @param {Units} units */
function backtestTable({ backtest }, { fluid, rate }) {
  const rows = backtest.map(({ level, outputRateByReplay: replay, outputRateByModel: model }) => [
    fluid.format(level),
    rate.format(replay),
    rate.format(model),
    `${model < replay ? "−" : "+"}${Math.abs(100 * (model / replay - 1)).toFixed(1)}%`,
  ]);
  return element(
    "figure",
    { id: "backtest" },
    element("figcaption", {}, "Backtest: the fitted model against the trace itself"),
    table(["Level", "By replay", "By model", "Difference"], rows),
    element(
      "p",
      { className: "hint" },
      `The output rate at which the backlog is above each level for ${percent(backtest[0].tail)} of the time. `,
      "Where the model asks for less than the replay, trust the replay.",
    ),
  );
}
