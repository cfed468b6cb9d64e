/** Links: every series of an export, with the rate that it needs, its headroom and when that runs out. */
import { Problem } from "../../api/problem.js";
import { shownIf, shownWhen } from "../../form/field.js";
import { retyped } from "../../text/typed-numbers.js";
import { timeText } from "../../traffic/buffer.js";
import { burstSettings } from "../../traffic/bursts.js";
import { linkReport } from "./link-report.js";
import { linkTable } from "./link-table.js";
import { planLinks, planRows } from "./plan.js";

/**
 * @import { Target } from "../../api/types.js"
 * @import { Form } from "../../form/form.js"
 * @import { FileView } from "../view.js"
 */

const FIELDS = { delay: "linkDelay", level: "linkLevel", buffer: "linkBuffer", capacity: "capacity" };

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
      [{ name: "linkDelay", label: "Waits over", unit: "time", paths: ["delay"], initial: "5 ms", implied: "60" }],
    ),
    ...shownWhen(
      "linkTarget",
      ["level"],
      [{ name: "linkLevel", label: "Backlog above", unit: "fluid", paths: ["level"] }],
    ),
    { name: "linkShare", label: "To at most", paths: ["tail", "lossRatio"], initial: "0.1%", implied: "1%" },
    ...shownWhen(
      "linkTarget",
      ["delay", "level"],
      [{ name: "linkLoss", label: "And loss to", placeholder: "no limit" }],
    ),
    ...shownIf(
      ({ linkTarget, linkLoss }) => linkTarget === "loss" || linkLoss !== "",
      [
        {
          name: "linkBuffer",
          label: "With a buffer of",
          unit: "fluid",
          otherUnit: "time",
          paths: ["bufferSize", "bufferTime"],
          hint: "Or a time: 50 ms",
        },
      ],
    ),
  ],

  settingsFor(parameters) {
    const { outputRate, delay, level, bufferSize, bufferTime, tail, lossRatio } = parameters;

    return {
      capacity: retyped(outputRate),
      linkTarget: delay ? "delay" : level ? "level" : "loss",
      linkDelay: retyped(delay),
      linkLevel: retyped(level),
      linkBuffer: bufferTime ? timeText(bufferTime) : retyped(bufferSize),
      linkShare: retyped(tail || lossRatio),
      linkLoss: retyped(tail && lossRatio),
      ...burstSettings(parameters),
    };
  },

  async solveFile(form, exchange) {
    const context = await planLinks(readTargets(form), FIELDS, form, exchange);
    const { plan } = context;
    const { content, warnings } = plan.rows.length > 1 ? linkTable(context) : await linkReport(context, exchange);
    return {
      content,
      rows: planRows(plan),
      tails: [],
      reports: [{ warnings: [...plan.warnings, ...warnings] }],
    };
  },
};

/** @param {Form} form @returns {Target[]} */
function readTargets(form) {
  const { linkTarget } = form.settings;
  const share = form.number("linkShare");
  if (linkTarget === "loss") return [{ lossRatio: share }];
  const size = linkTarget === "level" ? { level: form.number("linkLevel") } : { delay: form.number("linkDelay") };
  const lossRatio = form.optionalNumber("linkLoss");
  if (lossRatio !== undefined && !(lossRatio > 0 && lossRatio < 1))
    throw Problem.invalid("linkLoss", "Must be above 0 and below 1.");
  return [{ ...size, tail: share }, ...(lossRatio === undefined ? [] : [{ lossRatio }])];
}
