/** Links: every series of an export, with the rate that it needs, its headroom and when that runs out. */
import { shownWhen } from "../../form/field.js";
import { parseNumber, typed } from "../../text/typed-numbers.js";
import { adoptUnit, postTrace, queryValue } from "../../traffic/trace.js";
import { describeTarget } from "../size-it/target.js";
import { linkReport } from "./link-report.js";
import { linkTable } from "./link-table.js";

/**
 * @import { Plan, Target } from "../../api/types.js"
 * @import { Form } from "../../form/form.js"
 * @import { FileView } from "../view.js"
 */

/** @type {FileView} */
export const links = {
  name: "links",
  title: "Links",
  routes: ["traces/plan"],
  fields: [
    { name: "capacity", label: "Capacity today", unit: "rate", paths: ["outputRate"], placeholder: "not given" },
    { name: "linkTarget", label: "Each is to limit", options: { delay: "delay", level: "backlog", loss: "loss" } },
    ...shownWhen(
      "linkTarget",
      ["delay"],
      [{ name: "linkDelay", label: "Waits over", unit: "time", paths: ["delay"], initial: "60" }],
    ),
    ...shownWhen(
      "linkTarget",
      ["level"],
      [{ name: "linkLevel", label: "Backlog above", unit: "fluid", paths: ["level"] }],
    ),
    ...shownWhen(
      "linkTarget",
      ["loss"],
      [{ name: "linkBuffer", label: "With a buffer of", unit: "fluid", paths: ["bufferSize"] }],
    ),
    { name: "linkShare", label: "To at most", paths: ["tail", "lossRatio"], initial: "1%" },
  ],

  settingsFor({ outputRate, delay, level, bufferSize, tail, lossRatio }) {
    const retyped = (/** @type {string} */ text) => typed(parseNumber(text) ?? text);
    return {
      capacity: retyped(outputRate),
      linkTarget: delay ? "delay" : level ? "level" : "loss",
      linkDelay: retyped(delay),
      linkLevel: retyped(level),
      linkBuffer: retyped(bufferSize),
      linkShare: retyped(tail || lossRatio),
    };
  },

  async solveFile(form, exchange) {
    const target = readTarget(form);
    const capacity = form.optionalNumber("capacity");
    const query = {
      ...target,
      ...(target.delay !== undefined && { delay: queryValue(form, "linkDelay") }),
      ...(target.level !== undefined && { level: queryValue(form, "linkLevel", "bit") }),
      ...(target.bufferSize !== undefined && { bufferSize: queryValue(form, "linkBuffer", "bit") }),
      outputRate: queryValue(form, "capacity", "bit/s"),
      charts: "true",
    };
    /** @type {Plan} */
    const plan = await postTrace("plan", query, form, exchange);
    const [unit, ...otherUnits] = new Set(plan.rows.filter(({ status }) => status === "ok").map((row) => row.unit));
    adoptUnit(otherUnits.length === 0 ? unit : undefined, form);
    const context = { plan, capacity, clause: describeTarget(target, form.units).clause, form };
    const { content, warnings } = plan.rows.length > 1 ? linkTable(context) : await linkReport(context, exchange);
    const rows = [...plan.rows, ...(plan.rows.length > 1 && plan.total ? [plan.total] : [])];
    return {
      content,
      rows: rows.map((row) => ({ ...row, warnings: row.warnings?.join(" ") })),
      tails: [],
      reports: [{ warnings: [...plan.warnings, ...warnings] }],
    };
  },
};

/** @param {Form} form @returns {Target & {bufferSize?: number}} */
function readTarget(form) {
  const share = form.number("linkShare");
  switch (form.settings.linkTarget) {
    case "level":
      return { level: form.number("linkLevel"), tail: share };
    case "loss":
      return { bufferSize: form.number("linkBuffer"), lossRatio: share };
    default:
      return { delay: form.number("linkDelay"), tail: share };
  }
}
