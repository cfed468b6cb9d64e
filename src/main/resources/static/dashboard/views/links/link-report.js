/** One link of a plan: what it needs, its series, its trend and its backtest. */
import { orProblem, Problem } from "../../api/problem.js";
import { linearAxis } from "../../charts/axis.js";
import { lineChart } from "../../charts/line-chart.js";
import { button } from "../../dom.js";
import { rateIn, Unit } from "../../text/units.js";
import { fitTrace } from "../../traffic/trace.js";
import { traceReport } from "../trace-report.js";
import { figures, hint, verdict } from "../view.js";
import { growthText, headroomText, isOverloaded, NONE, runOutText } from "./words.js";

/**
 * @import { Exchange } from "../../api/client.js"
 * @import { PlanChart, PlanRow } from "../../api/types.js"
 * @import { Child } from "../../dom.js"
 * @import { Context } from "./link-table.js"
 */

const DAY = 86400;

/** @param {Context} context @param {Exchange} exchange @returns {Promise<{content: Child[], warnings: string[]}>} */
export async function linkReport({ plan, clause, form }, exchange) {
  const [row] = plan.rows;
  const fit = await orProblem(fitTrace(form, exchange));
  const rate = rateIn(row.unit, form.units.rate);
  const back = form.settings.series !== "" && button("All links", () => form.edit("openedLink", { series: "" }));
  const isSized = row.requiredRate !== undefined;
  return {
    content: [
      verdict(
        isSized
          ? [`${row.series} needs `, rate.format(Number(row.requiredRate)), `, so that ${clause}.`]
          : [`${row.series} could not be sized.`],
        back,
      ),
      isSized && summaryFigures(row, rate),
      isSized && trendChart(plan.charts[0], rate),
      !(fit instanceof Problem) && traceReport(fit, form.units),
    ],
    warnings: [
      ...(row.detail ? [row.detail] : []),
      ...(row.warnings ?? []),
      ...(fit instanceof Problem ? [fit.message] : fit.warnings),
    ],
  };
}

/** @param {PlanRow} row @param {Unit} rate */
function summaryFigures(row, rate) {
  const { percentile95 = 0, peakRate = 0, outputRateByReplay, outputRateByModel, runOutEarliest, runOutLatest } = row;
  const shown = (/** @type {number | undefined} */ value) => (value === undefined ? NONE : rate.format(value));
  const range = runOutEarliest && `${runOutEarliest} to ${runOutLatest ?? "over ten years on"}`;
  return figures(
    ["Needs by replay", shown(outputRateByReplay), `by model ${shown(outputRateByModel)}`],
    ["95th percentile", shown(percentile95), `peak ${shown(peakRate)}`],
    row.headroom !== undefined && [
      "Headroom",
      headroomText(row),
      isOverloaded(row) ? "it misses the target" : "of today’s traffic",
    ],
    row.growthPerYear !== undefined && ["Growth a year", growthText(row), "of the busy hour"],
    row.runOut !== undefined && !isOverloaded(row) && ["Runs out", runOutText(row), range],
  );
}

/** @param {PlanChart} chart @param {Unit} rate */
function trendChart({ days, start }, rate) {
  if (!days?.length) return hint("A trend takes 14 days of samples or more.");
  return lineChart({
    title: "The busy hour of each day, and its trend",
    xAxis: linearAxis(start ? `Days from ${start.slice(0, 10)}` : "Days", new Unit("", {})),
    yAxis: linearAxis("Rate", rate, { headroom: 0.05 }),
    x: days.map(({ time }) => time / DAY),
    curves: [
      { label: "Busy hour", values: days.map(({ busyHourRate }) => busyHourRate), style: "filled" },
      { label: "Trend", values: days.map(({ trendRate }) => trendRate) },
    ],
  });
}
