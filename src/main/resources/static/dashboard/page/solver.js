/** Keeps the answer in step with the form. Only the newest question ever gets to show its answer. */
import { Exchange } from "../api/client.js";
import { Problem } from "../api/problem.js";
import { offerAnswer, offerLink, withdrawAnswer } from "../share/buttons.js";
import { linkTo, showInAddress } from "../share/link.js";
import { hasBursts } from "../traffic/bursts.js";
import { readTraffic } from "../traffic/model.js";
import { CAPTURE, traceFields } from "../traffic/trace.js";
import { viewNamed } from "../views/all.js";
import { showAnswer, showProblem, showProgress, showUnitNotices } from "./outcome.js";

/**
 * @import { Model } from "../api/types.js"
 * @import { Traffic } from "../traffic/model.js"
 * @import { Child } from "../dom.js"
 * @import { Form } from "../form/form.js"
 * @import { Answer, ModelView } from "../views/view.js"
 */

export class Solver {
  /** What was last read from the form. @type {Traffic | undefined} */
  traffic;
  /** The answer to what the form holds, once there is one. @type {Answer | undefined} */
  answer;
  #form;
  #remedyFor;
  #exchange = new Exchange();
  #timer = 0;

  /** @param {Form} form @param {(problem: Problem) => Child} remedyFor a button that may help with a problem */
  constructor(form, remedyFor) {
    this.#form = form;
    this.#remedyFor = remedyFor;
  }

  /**
   * Aborts the calls for the last question, so that the service stops working on it.
   * @param {number} pause milliseconds to wait for more typing
   * @returns {Promise<Problem | void>} what kept this question from an answer, unless a newer one took its place
   */
  solve(pause = 0) {
    this.#abandon();
    showProgress();
    return new Promise((resolve) => (this.#timer = setTimeout(() => resolve(this.#run(this.#exchange)), pause)));
  }

  /** @param {Problem} problem */
  refuse(problem) {
    this.#abandon();
    showProblem(problem, this.#form.mark(problem.faults), this.#remedyFor(problem));
  }

  #abandon() {
    clearTimeout(this.#timer);
    this.#exchange.cancel();
    this.#exchange = new Exchange();
    this.answer = undefined;
    showUnitNotices(this.#form.labels.notices);
    withdrawAnswer();
  }

  /** @param {Exchange} exchange */
  async #run(exchange) {
    const form = this.#form;
    const view = viewNamed(form.settings.view);
    try {
      this.#updateLink();
      const answer = await ("solve" in view ? this.#solveModel(view, exchange) : view.solveFile(form, exchange));
      if (exchange.cancelled) return;
      this.answer = answer;
      form.mark([]);
      showUnitNotices(form.labels.notices);
      showAnswer(answer);
      offerAnswer(exchange.route ?? view.name, exchange.calls, answer.rows);
    } catch (failure) {
      if (exchange.cancelled) return;
      this.refuse(failure instanceof Problem ? failure : new Problem("page", String(failure)));
      if (failure instanceof Problem) return failure;
      throw failure;
    }
  }

  /** @param {ModelView} view @param {Exchange} exchange @returns {Promise<Answer>} */
  async #solveModel(view, exchange) {
    const traffic = await readTraffic(this.#form, exchange);
    this.traffic = traffic;
    // The fitted model has no bursts, so a link to it would show another answer.
    if (traffic.fit && !hasBursts(this.#form.settingsInUse)) this.#updateLink(traffic.model);
    const answer = await view.solve({ ...traffic, form: this.#form, exchange });
    return { ...answer, reports: [...answer.reports, { warnings: traffic.fit?.warnings }] };
  }

  /** @param {Model} [fitted] a link cannot hold a trace, so it holds the model that was fitted to it */
  #updateLink(fitted) {
    const settings = this.#form.settingsInUse;
    [...traceFields.map(({ name }) => name), CAPTURE].forEach((name) => delete settings[name]);
    const link = linkTo(fitted ? { ...settings, traffic: "json", model: JSON.stringify(fitted) } : settings);
    showInAddress(link);
    offerLink(link);
  }
}
