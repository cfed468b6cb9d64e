/** The targets of a sizing: their fields, and how they are said in words. */
import { shownWhen } from "../../form/field.js";
import { decimal, percent } from "../../text/format.js";
import { typed } from "../../text/typed-numbers.js";
import { span } from "../../text/units.js";
import { stateText } from "../start.js";

/**
 * @import { Measure, Start, Target } from "../../api/types.js"
 * @import { Field, Settings } from "../../form/field.js"
 * @import { Form } from "../../form/form.js"
 * @import { Units } from "../../text/units.js"
 */

/** @type {Field[]} */
export const targetFields = [
  {
    name: "target",
    label: "So as to limit",
    options: { loss: "loss", level: "backlog", delay: "delay", overflow: "overflow" },
  },
  ...shownWhen("target", ["level"], [{ name: "targetLevel", label: "Above", unit: "fluid", paths: pathsOf("level") }]),
  ...shownWhen("target", ["delay"], [{ name: "targetDelay", label: "Over", unit: "time", paths: pathsOf("delay") }]),
  ...shownWhen(
    "target",
    ["overflow"],
    [
      { name: "targetWithin", label: "Within", unit: "time", paths: ["target.within"] },
      {
        name: "targetStart",
        label: "From a backlog of",
        unit: "fluid",
        paths: ["initial.level"],
        placeholder: "empty",
      },
      {
        name: "targetState",
        label: "From the state",
        paths: ["initial.state", "initial.probabilities"],
        placeholder: "as in the long run",
      },
    ],
  ),
  {
    name: "targetShare",
    label: "To a share of",
    paths: ["target.lossRatio", "lossRatio", ...pathsOf("tail"), "target.overflow"],
    initial: "1e-6",
  },
  ...shownWhen(
    "target",
    ["level", "delay"],
    [{ name: "targetLoss", label: "And loss to", paths: ["targets[1]"], placeholder: "no limit" }],
  ),
];

/** Where a field of the first target stands, alone, beside a second, or in the query of a plan. @param {string} field */
function pathsOf(field) {
  return [`target.${field}`, `targets[0].${field}`, field];
}

/** The chosen target, and the limit on loss beside it if there is one. @param {Form} form @returns {Target[]} */
export function readTargets(form) {
  const first = readTarget(form);
  const lossRatio = first.tail === undefined ? undefined : form.optionalNumber("targetLoss");
  return lossRatio === undefined ? [first] : [first, { lossRatio }];
}

/** @param {Form} form @returns {Target} */
function readTarget(form) {
  const share = form.number("targetShare");
  switch (form.settings.target) {
    case "level":
      return { level: form.number("targetLevel"), tail: share };
    case "delay":
      return { delay: form.number("targetDelay"), tail: share };
    case "overflow":
      return { within: form.number("targetWithin"), overflow: share };
    default:
      return { lossRatio: share };
  }
}

/** @param {Target[]} targets @param {Start} initial @returns {Settings} */
export function targetSettings(targets, initial) {
  const first = targets.find((target) => target.lossRatio === undefined) ?? targets[0];
  const { lossRatio, level, delay, tail, within, overflow } = first;
  return {
    target: level !== undefined ? "level" : delay !== undefined ? "delay" : within !== undefined ? "overflow" : "loss",
    targetLevel: typed(level),
    targetDelay: typed(delay),
    targetWithin: typed(within),
    targetStart: typed(initial.level),
    targetState: stateText(initial),
    targetShare: typed(lossRatio ?? tail ?? overflow),
    targetLoss: typed(targets.find((target) => target !== first)?.lossRatio),
  };
}

/**
 * @param {Target} target @param {Units} units
 * @returns {{measure?: Measure, limit: number, subject: string, name: string, clause: string}}
 *   `measure` is its column in a sweep, if any
 */
export function describeTarget({ lossRatio, level, delay, tail, within, overflow }, units) {
  const limit = Number(lossRatio ?? tail ?? overflow);
  const share = limit >= 1e-3 ? percent(limit) : decimal(limit);
  if (within !== undefined) {
    const period = `within ${span(within, units.time, 6)}`;
    return {
      limit,
      subject: "overflow",
      name: `Overflow ${period}`,
      clause: `the buffer overflows ${period} with a chance of at most ${share}`,
    };
  }
  if (level !== undefined) {
    const above = `above ${units.fluid.format(level, 6)}`;
    const clause = `the backlog is ${above} for at most ${share} of the time`;
    return { measure: "levelTail", limit, subject: "backlog", name: `Time ${above}`, clause };
  }
  if (delay !== undefined) {
    const over = `over ${units.time.format(delay, 6)}`;
    return {
      measure: "delayTail",
      limit,
      subject: "delay",
      name: `Waits ${over}`,
      clause: `at most ${share} of the traffic waits ${over}`,
    };
  }
  return {
    measure: "lossRatio",
    limit,
    subject: "loss",
    name: "Loss",
    clause: `at most ${share} of the traffic is lost`,
  };
}
