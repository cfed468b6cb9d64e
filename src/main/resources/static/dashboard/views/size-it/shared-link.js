/** The slowest link on which each class, served by priority, meets a target of its own. */
import { Problem } from "../../api/problem.js";
import { button } from "../../dom.js";
import { roundUp } from "../../text/format.js";
import { typed } from "../../text/typed-numbers.js";
import { jsonSettings } from "../../traffic/json.js";
import { FIRST_TARGET } from "../../traffic/mix.js";
import { solvePriority } from "../long-run/priority.js";
import { verdict } from "../view.js";
import { ANSWER_DIGITS } from "./unknowns.js";

/**
 * @import { SharedLink, SharedSizing } from "../../api/types.js"
 * @import { Answer, Question } from "../view.js"
 */

/** @param {SharedLink} shared @param {Question} question @returns {Promise<Answer>} */
export async function sizeSharedLink(shared, { form, exchange }) {
  const { units } = form;
  const isJson = form.settings.traffic === "json";
  if (!shared.classes.some(({ target }) => target)) {
    const fault = isJson
      ? { field: "model", message: 'Add one such as "target": {"delay": 0.02, "tail": 1e-3} to a class.' }
      : { field: FIRST_TARGET, message: "Enter a delay here, or in another class." };
    throw new Problem("no-target", "The link is sized so that each class meets a target of its own.", [fault]);
  }

  /** @type {SharedSizing} */
  const sizing = await exchange.post("sizing", { ...shared, outputRate: undefined, solveFor: "outputRate" });
  const sized = { ...shared, outputRate: roundUp(sizing.value, ANSWER_DIGITS) };
  const found = { outputRate: typed(sized.outputRate) };
  const checked = [...new Set(shared.classes.flatMap(({ target }) => target?.delay ?? []))].map(Number);
  const longRun = await solvePriority(sized, units, exchange, { checked });
  return {
    ...longRun,
    content: [
      verdict(
        [
          "With an output rate of ",
          units.rate.format(sized.outputRate, ANSWER_DIGITS),
          `, every class meets its target. That of ${sizing.decidedBy} decides it.`,
        ],
        button("See its long run", () =>
          form.edit("view", { ...(isJson ? jsonSettings(sized) : found), view: "longRun" }),
        ),
      ),
      ...longRun.content,
    ],
    reports: [sizing, ...longRun.reports],
    found,
  };
}
