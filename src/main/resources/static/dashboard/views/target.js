/** The target of a sizing: its fields, and how it is said in words. */
import { shownWhen } from "../form/field.js";
import { decimal, percent } from "../text/format.js";
import { typed } from "../text/typed-numbers.js";

/**
 * @import { Measure, Target } from "../api/types.js"
 * @import { Field, Settings } from "../form/field.js"
 * @import { Form } from "../form/form.js"
 * @import { Units } from "../text/units.js"
 */

/** @type {Field[]} */
export const targetFields = [
  { name: "target", label: "So as to limit", options: { loss: "loss", level: "backlog", delay: "delay" } },
  ...shownWhen("target", ["level"], [{ name: "targetLevel", label: "Above", unit: "fluid", paths: ["target.level"] }]),
  ...shownWhen("target", ["delay"], [{ name: "targetDelay", label: "Over", unit: "time", paths: ["target.delay"] }]),
  { name: "targetShare", label: "To a share of", paths: ["target.lossRatio", "target.tail"], initial: "1e-6" },
];

/** @param {Form} form @returns {Target} */
export function readTarget(form) {
  const share = form.number("targetShare");
  switch (form.settings.target) {
    case "level":
      return { level: form.number("targetLevel"), tail: share };
    case "delay":
      return { delay: form.number("targetDelay"), tail: share };
    default:
      return { lossRatio: share };
  }
}

/** @param {Target} target @returns {Settings} */
export function targetSettings({ lossRatio, level, delay, tail }) {
  return {
    target: level !== undefined ? "level" : delay !== undefined ? "delay" : "loss",
    targetLevel: typed(level),
    targetDelay: typed(delay),
    targetShare: typed(lossRatio ?? tail),
  };
}

/**
 * @param {Target} target @param {Units} units
 * @returns {{measure: Measure, limit: number, name: string, clause: string}} `measure` is its column in a sweep
 */
export function describeTarget({ lossRatio, level, delay, tail }, units) {
  const limit = Number(lossRatio ?? tail);
  const share = limit >= 1e-3 ? percent(limit) : decimal(limit);
  if (level !== undefined) {
    const above = `above ${units.fluid.format(level, 6)}`;
    const clause = `the backlog is ${above} for at most ${share} of the time`;
    return { measure: "levelTail", limit, name: `Time ${above}`, clause };
  }
  if (delay !== undefined) {
    const over = `over ${units.time.format(delay, 6)}`;
    return {
      measure: "delayTail",
      limit,
      name: `Waits ${over}`,
      clause: `at most ${share} of the traffic waits ${over}`,
    };
  }
  return { measure: "lossRatio", limit, name: "Loss", clause: `at most ${share} of the traffic is lost` };
}
