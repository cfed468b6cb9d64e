/** The slowest link for one series of a trace, with the bursts that its samples hide. It is that link's plan. */
import { Problem } from "../../api/problem.js";
import { rateIn } from "../../text/units.js";
import { loadChart } from "../links/load-chart.js";
import { planLinks, planRows } from "../links/plan.js";
import { needText, rateText } from "../links/words.js";
import { traceReport } from "../trace-report.js";
import { figures, verdict } from "../view.js";
import { readTargets } from "./target.js";

/** @import { Answer, Question } from "../view.js" */

const FIELDS = { delay: "targetDelay", level: "targetLevel", buffer: "bufferSize" };

/** @param {Question} question @returns {Promise<Answer>} */
export async function sizeWithBursts({ model, fit, form, exchange }) {
  const { solveFor, target } = form.settings;
  if (solveFor !== "outputRate") throw Problem.invalid("solveFor", "With bursts, only the slowest link can be found.");
  if (target === "overflow") throw Problem.invalid("target", "With bursts, take loss, backlog or delay.");
  if (model.thresholds?.length || model.output)
    throw new Problem("unsupported", "Bursts do not combine with early drop or outages. Clear one or the other.");

  const { plan, goals, clause } = await planLinks(readTargets(form), FIELDS, form, exchange);
  const sized = plan.rows.findIndex(({ status }) => status === "ok");
  if (sized < 0) throw new Problem(plan.rows[0].status, plan.rows[0].detail ?? "");
  const [row, { loadCurve }] = [plan.rows[sized], plan.charts[sized]];
  const rate = rateIn(row.unit, form.units.rate);
  const smooth = Math.max(Number(row.outputRateByReplay), Number(row.outputRateByModel));
  return {
    content: [
      verdict(["With its bursts, the link needs ", needText(row, rate), `, so that ${clause}.`]),
      figures(
        ["By the averages alone", rateText(smooth, rate)],
        ["Busiest sample", rate.format(Number(row.peakRate))],
        row.requiredRateToday !== undefined && ["At today’s level", needText(row, rate, row.requiredRateToday)],
      ),
      loadCurve && loadChart(loadCurve, goals, rate),
      fit && traceReport(fit, form.units),
    ],
    rows: planRows(plan),
    tails: [],
    reports: [{ warnings: [...plan.warnings, ...(row.warnings ?? [])] }],
  };
}
