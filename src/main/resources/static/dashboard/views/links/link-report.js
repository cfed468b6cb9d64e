/** One link of a plan: what it needs, its shares against the load, its trend, its series and its backtest. */
import { orProblem, Problem } from "../../api/problem.js";
import { linearAxis } from "../../charts/axis.js";
import { lineChart } from "../../charts/line-chart.js";
import { button } from "../../dom.js";
import { COUNT, rateIn } from "../../text/units.js";
import { fitTrace } from "../../traffic/trace.js";
import { traceReport } from "../trace-report.js";
import { figures, hint, verdict } from "../view.js";
import { loadChart } from "./load-chart.js";
import { growthText, headroomText, isFlat, isOverloaded, limitText, needText, rateText, runOutText } from "./words.js";

/**
 * @import { Exchange } from "../../api/client.js"
 * @import { PlanChart, PlanRow } from "../../api/types.js"
 * @import { Child } from "../../dom.js"
 * @import { Unit } from "../../text/units.js"
 * @import { Context } from "./plan.js"
 */

const DAY = 86400;
const MONTH = "2030-01".length;

/** @param {Context} context @param {Exchange} exchange @returns {Promise<{content: Child[], warnings: string[]}>} */
export async function linkReport({ plan, goals, clause, form }, exchange) {
  const [[row], [chart]] = [plan.rows, plan.charts];
  const fit = await orProblem(fitTrace(form, exchange));
  const rate = rateIn(row.unit, form.units.rate);
  const back = form.settings.series !== "" && button("All links", () => form.edit("openedLink", { series: "" }));
  const isSized = row.requiredRate !== undefined;
  return {
    content: [
      verdict(
        isSized
          ? [`${row.series} needs `, needText(row, rate), `, so that ${clause}.`]
          : [`${row.series} could not be sized.`],
        back,
      ),
      isSized && summaryFigures(row, rate),
      chart.loadCurve && loadChart(chart.loadCurve, goals, rate),
      isSized && trendChart(chart, rate),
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
  const { percentile95 = 0, peakRate = 0, requiredRateToday, runOutEarliest, runOutLatest } = row;
  const range =
    runOutEarliest &&
    `${runOutEarliest.slice(0, MONTH)} to ${runOutLatest?.slice(0, MONTH) ?? "10 years on, or later"}`;
  const today =
    requiredRateToday === undefined ? "of today’s traffic" : `today it needs ${needText(row, rate, requiredRateToday)}`;
  return figures(
    [
      row.bursts === "resolved" ? "Needs by replay" : "By the averages alone",
      rateText(row.outputRateByReplay, rate),
      `by model ${rateText(row.outputRateByModel, rate)}`,
    ],
    ["95th percentile", rate.format(percentile95), `peak ${rate.format(peakRate)}`],
    row.headroom !== undefined && ["Headroom", headroomText(row), isOverloaded(row) ? "it misses the target" : today],
    row.safeUtilization !== undefined && ["Safe load", limitText(row, rate), "the highest steady one"],
    row.maxFlowRate !== undefined && ["Fastest flows", limitText(row, rate), "that it can stand, of any size"],
    row.growthPerYear !== undefined && [
      "Growth a year",
      growthText(row),
      isFlat(row) ? "no clear trend" : "of the busy hour",
    ],
    row.runOut !== undefined &&
      !isOverloaded(row) && ["Runs out", runOutText(row), row.atLeast ? "bursts may make it sooner" : range],
  );
}

/** @param {PlanChart} chart @param {Unit} rate */
function trendChart({ days, start }, rate) {
  if (!days?.length) return hint("A trend takes 14 days of samples or more.");
  return lineChart({
    title: "The busy hour of each day, and its trend",
    xAxis: linearAxis(start ? `Days from ${start.slice(0, 10)}` : "Days", COUNT, { whole: true }),
    yAxis: linearAxis("Rate", rate, { headroom: 0.05 }),
    x: days.map(({ time }) => time / DAY),
    curves: [
      { label: "Busy hour", values: days.map(({ busyHourRate }) => busyHourRate), style: "filled" },
      { label: "Trend", values: days.map(({ trendRate }) => trendRate) },
    ],
  });
}
