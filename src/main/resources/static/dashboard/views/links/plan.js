/** Asks for the plan of the chosen file, for the table of links and for sizing one series. */
import { isTime } from "../../traffic/buffer.js";
import { burstQuery } from "../../traffic/bursts.js";
import { adoptUnit, postTrace, queryValue, unitNeeded } from "../../traffic/trace.js";
import { describeTarget } from "../size-it/target.js";

/**
 * @import { Exchange } from "../../api/client.js"
 * @import { Plan, Target } from "../../api/types.js"
 * @import { Form } from "../../form/form.js"
 * @typedef {ReturnType<typeof describeTarget>} Goal
 * @typedef {{plan: Plan, capacity?: number, goals: Goal[], clause: string, form: Form}} Context
 *   `clause` is the targets in words
 */

/**
 * @param {Target[]} targets
 * @param {{delay: string, level: string, buffer: string, capacity?: string}} names of the fields that hold the sizes
 * @param {Form} form @param {Exchange} exchange @returns {Promise<Context>}
 */
export async function planLinks(targets, names, form, exchange) {
  /** @type {Target} */
  const { delay, level, tail, lossRatio } = Object.assign({}, ...targets);
  if (lossRatio !== undefined) form.number(names.buffer);
  const buffer = isTime(form.settings[names.buffer]) ? "bufferTime" : "bufferSize";
  const query = {
    ...(delay !== undefined && { delay: queryValue(form, names.delay) }),
    ...(level !== undefined && { level: queryValue(form, names.level, "bit") }),
    ...(lossRatio !== undefined && { [buffer]: queryValue(form, names.buffer, "bit") }),
    tail,
    lossRatio,
    outputRate: names.capacity && queryValue(form, names.capacity, "bit/s"),
    ...burstQuery(form),
    charts: "true",
  };
  /** @type {Plan} */
  const plan = await postTrace("plan", query, form, exchange);
  if (plan.rows.every(({ detail }) => detail?.startsWith("unit:"))) throw unitNeeded();
  const [unit, ...otherUnits] = new Set(plan.rows.filter(({ status }) => status === "ok").map((row) => row.unit));
  adoptUnit(otherUnits.length === 0 ? unit : undefined, form);
  const goals = targets.map((target) => describeTarget(target, form.units));
  const clause = goals.map((goal) => goal.clause).join(", and ") + (query.period ? " in the busy hour" : "");
  return { plan, capacity: names.capacity ? form.optionalNumber(names.capacity) : undefined, goals, clause, form };
}

/** For the table of numbers and the CSV file. @param {Plan} plan */
export function planRows({ rows, total }) {
  return [...rows, ...(rows.length > 1 && total ? [total] : [])].map((row) => ({
    ...row,
    atLeast: row.atLeast === undefined ? undefined : String(row.atLeast),
    warnings: row.warnings?.join(" "),
  }));
}
